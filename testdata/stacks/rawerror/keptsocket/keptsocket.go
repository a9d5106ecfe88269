// Package keptsocket keeps an accepted connection in a struct. The package dials none, so each leads to a client.
package keptsocket

import (
	"database/sql"
	"github.com/gorilla/websocket"
	"net/http"
	"os"
)

var db *sql.DB

type client struct{ conn *websocket.Conn }

var up websocket.Upgrader

func (c *client) sendError(msg string) { c.conn.WriteJSON(map[string]string{"error": msg}) }

func (c *client) loop() {
	if err := db.Ping(); err != nil {
		c.sendError(err.Error()) // want "rawerror"
		return
	}
	if err := os.Remove("x"); err != nil {
		c.sendError(err.Error()) // want "rawerror"
	}
}

func H(w http.ResponseWriter, r *http.Request) {
	conn, err := up.Upgrade(w, r, nil)
	if err != nil {
		return
	}
	c := &client{conn}
	go c.loop()
}
