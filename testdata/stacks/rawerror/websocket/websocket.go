// Package websocket must get a finding at each marked line: a socket made from the response writer reaches the same client.
// A fixed text stays silent.
package websocket

import (
	"database/sql"
	"fmt"
	"net/http"

	coder "github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
	gorilla "github.com/gorilla/websocket"
)

var (
	db     *sql.DB
	opener gorilla.Upgrader
)

func Gorilla(w http.ResponseWriter, r *http.Request) {
	line, err := opener.Upgrade(w, r, nil)
	if err != nil {
		return
	}
	defer line.Close()
	if _, err := db.Exec("update kilns set lit = true"); err != nil {
		line.WriteMessage(gorilla.TextMessage, fmt.Appendf(nil, "not lit: %v", err)) // want "rawerror"
		line.WriteJSON(map[string]string{"fault": err.Error()})                      // want "rawerror"
		line.WriteJSON(map[string]string{"fault": "not lit"})
	}
}

func Coder(w http.ResponseWriter, r *http.Request) {
	line, err := coder.Accept(w, r, nil)
	if err != nil {
		return
	}
	if _, err := db.Exec("update kilns set lit = true"); err != nil {
		wsjson.Write(r.Context(), line, map[string]string{"fault": err.Error()}) // want "rawerror"
		line.Close(coder.StatusInternalError, err.Error())                       // want "rawerror"
	}
}

func Hijacked(w http.ResponseWriter, _ *http.Request) {
	line, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	defer line.Close()
	if _, err := db.Exec("update kilns set lit = true"); err != nil {
		fmt.Fprintf(line, "HTTP/1.1 502 Bad Gateway\r\n\r\n%v", err) // want "rawerror"
	}
}
