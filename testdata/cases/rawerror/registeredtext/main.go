// This service sends the text of a registered sentinel.
package main

import (
	"database/sql"
	"errors"
	"example.com/cases/rawerror/registeredtext/errs"
	"net/http"
)

var db *sql.DB

var ErrGone = errors.New("gone")

func main() {
	g := &errs.Registry{}
	g.Register(ErrGone, 410)
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if err := db.Ping(); err != nil {
			g.Write(w, err)
		}
	})
}
