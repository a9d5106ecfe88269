// Package sifted has a helper that turns a sentinel into nil.
package sifted

import (
	"database/sql"
	"errors"
	"net/http"
)

var db *sql.DB

var ErrMissing = errors.New("missing")

func remove(s string) error {
	if s == "" {
		return ErrMissing
	}
	return db.Ping()
}

func ignoreMissing(err error) error {
	if errors.Is(err, ErrMissing) {
		return nil
	}
	return err
}

func H(w http.ResponseWriter, r *http.Request) {
	if err := ignoreMissing(remove(r.Host)); err != nil {
		w.WriteHeader(500)
		return
	}
	w.WriteHeader(204)
}
