package library

// sockets covers the connections that are made of a response. One that a client dials is none.
func sockets() *Library {
	const gorilla = "github.com/gorilla/websocket"
	l := &Library{Name: "websocket", Neutral: true, Unread: []string{gorilla}}
	sends := func(encoding Encoding, to, from Arg) Func {
		return Func{Result: Append, Into: to, From: args(from), Encoding: encoding}
	}
	l.add(gorilla, "Upgrader.Upgrade Upgrade", Func{Steps: []Step{do(Unknown)}, Result: Socket})
	l.addRefusals(gorilla, "Upgrader.Upgrade", 400, 403)
	l.add(gorilla, "Conn.WriteMessage Conn.WriteControl", sends(AsText, Recv, 2))
	l.add(gorilla, "Conn.WriteJSON", sends(AsData, Recv, 1))
	l.add(gorilla, "WriteJSON", sends(AsData, 1, 2))
	l.add(gorilla, "Conn.WritePreparedMessage", sends(AsText, Recv, 1))
	l.add(gorilla, "NewPreparedMessage", Func{Result: Text, From: args(2)})
	l.add(gorilla, "Conn.NextWriter", Func{Result: Alias, From: args(Recv)})
	l.add(gorilla, "FormatCloseMessage", Func{Result: Text, From: args(2)})
	l.add(gorilla, "Conn.ReadJSON", Func{Result: Decode, From: args(Recv), Into: 1})
	l.add(gorilla, "Conn.ReadMessage Conn.NextReader", Func{Result: Decode, From: args(Recv)})

	for _, coder := range []string{"github.com/coder/websocket", "nhooyr.io/websocket"} { // one library, which moved
		l.Unread = append(l.Unread, coder)
		l.add(coder, "Accept", Func{Steps: []Step{do(Unknown)}, Result: Socket})
		l.addRefusals(coder, "Accept", 400, 403, 426)
		l.add(coder, "Conn.Write", sends(AsText, Recv, 3))
		l.add(coder, "Conn.Close", sends(AsText, Recv, 2))
		l.add(coder, "Conn.Writer", Func{Result: Alias, From: args(Recv)})
		l.add(coder, "NetConn", Func{Result: Alias, From: args(2)})
		l.add(coder, "Conn.Read Conn.Reader", Func{Result: Decode, From: args(Recv)})
		l.add(coder+"/wsjson", "Write", sends(AsData, 2, 3))
		l.add(coder+"/wsjson", "Read", Func{Result: Decode, From: args(2), Into: 3})
	}
	return l
}
