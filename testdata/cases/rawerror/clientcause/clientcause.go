// Package clientcause sends an error's cause only where its status blames the client.
package clientcause

import (
	"database/sql"
	"encoding/json"
	"errors"
	"net/http"
)

var db *sql.DB

type E struct {
	Status int
	Err    error
}

func (e *E) Error() string { return e.Err.Error() }

func show(r *http.Request) error {
	var n int
	if err := json.NewDecoder(r.Body).Decode(&n); err != nil {
		return &E{400, err}
	}
	if err := db.Ping(); err != nil {
		return &E{500, err}
	}
	return nil
}

func H(w http.ResponseWriter, r *http.Request) {
	var e *E
	if errors.As(show(r), &e) {
		if e.Status >= 500 {
			http.Error(w, "internal", e.Status)
			return
		}
		http.Error(w, e.Err.Error(), e.Status)
	}
}

func Always(w http.ResponseWriter, r *http.Request) {
	var e *E
	if errors.As(show(r), &e) && e.Status >= 500 {
		http.Error(w, e.Err.Error(), e.Status) // want "rawerror"
	}
}
