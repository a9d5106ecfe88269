// Package inputcause sends a cause that only ever is the decoder's error.
package inputcause

import (
	"database/sql"
	"encoding/json"
	"errors"
	"net/http"
)

var db *sql.DB

type RequestError struct{ Err error }

func (e *RequestError) Error() string { return e.Err.Error() }

func show(r *http.Request) error {
	var n int
	if err := json.NewDecoder(r.Body).Decode(&n); err != nil {
		return &RequestError{err}
	}
	return db.Ping()
}

func H(w http.ResponseWriter, r *http.Request) {
	err := show(r)
	var e *RequestError
	if errors.As(err, &e) {
		http.Error(w, e.Err.Error(), 400)
		return
	}
	if err != nil {
		w.WriteHeader(500)
	}
}
