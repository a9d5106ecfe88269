// Package responder must get a finding where the text enters the reply: handlers return a value that writes itself.
package responder

import (
	"database/sql"
	"encoding/json"
	"net/http"
)

var db *sql.DB

type Reply interface{ Send(http.ResponseWriter) }

type note struct {
	Number int    `json:"number"`
	Text   string `json:"text"`
}

type failed struct {
	status int
	body   *note
}

func (f *failed) Send(w http.ResponseWriter) {
	w.WriteHeader(f.status)
	json.NewEncoder(w).Encode(f.body)
}

func fail(status int, text string) Reply { return &failed{status, &note{status, text}} }

func Light(*http.Request) Reply {
	if err := db.Ping(); err != nil {
		return fail(http.StatusInternalServerError, err.Error()) // want "rawerror"
	}
	return fail(http.StatusConflict, "already lit")
}

type Operation struct{ Handle func(*http.Request) Reply }

func (o Operation) ServeHTTP(w http.ResponseWriter, r *http.Request) { o.Handle(r).Send(w) }

var Lighting = Operation{Light}
