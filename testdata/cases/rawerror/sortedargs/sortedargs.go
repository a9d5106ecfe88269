// Package sortedargs sorts a constructor's arguments by their types.
package sortedargs

import (
	"database/sql"
	"errors"
	"net/http"
)

var db *sql.DB

type Error struct {
	Status int
	Msg    string
	Err    error `json:"-"`
}

func (e *Error) Error() string { return e.Msg }

func E(args ...any) error {
	e := &Error{}
	for _, a := range args {
		switch a := a.(type) {
		case int:
			e.Status = a
		case string:
			e.Msg = a
		case error:
			e.Err = a
		}
	}
	return e
}

func load() error {
	if err := db.Ping(); err != nil {
		return E(503, "storage is down", err)
	}
	return nil
}

func H(w http.ResponseWriter, r *http.Request) {
	var e *Error
	if errors.As(load(), &e) {
		http.Error(w, e.Msg, e.Status)
	}
}

func worded() error {
	if err := db.Ping(); err != nil {
		return E(503, err.Error()) // want "rawerror"
	}
	return nil
}
