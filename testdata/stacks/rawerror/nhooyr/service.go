// Package nhooyr uses coder's websocket under its earlier path.
package nhooyr

import (
	"net/http"

	"nhooyr.io/websocket"
	"nhooyr.io/websocket/wsjson"

	"example.com/stacks/depot"
)

var store depot.Store

func Watch(w http.ResponseWriter, r *http.Request) {
	line, err := websocket.Accept(w, r, nil)
	if err != nil {
		return
	}
	var id string
	if err := wsjson.Read(r.Context(), line, &id); err != nil {
		line.Close(websocket.StatusUnsupportedData, err.Error())
		return
	}
	if _, err := store.Label(id); err != nil {
		wsjson.Write(r.Context(), line, err.Error()) // want "rawerror"
		line.Close(websocket.StatusInternalError, "try again later")
	}
}
