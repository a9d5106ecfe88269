// Package statusoption gives its helper the status as an option.
package statusoption

import (
	"database/sql"
	"errors"
	"fmt"
	"net/http"
)

var db *sql.DB

type config struct{ status int }

type Option func(*config)

func WithStatus(status int) Option { return func(c *config) { c.status = status } }

func Fail(w http.ResponseWriter, text string, options ...Option) {
	var c config
	for _, option := range options {
		option(&c)
	}
	if c.status == 0 {
		c.status = 500
	}
	http.Error(w, text, c.status)
}

var ErrNoID = errors.New("the ID is missing")

func parseID(text string) (string, error) {
	if text == "" {
		return "", ErrNoID
	}
	if len(text) != 8 {
		return "", fmt.Errorf("malformed ID: %s", text)
	}
	return text, nil
}

func Show(w http.ResponseWriter, r *http.Request) {
	id, err := parseID(r.FormValue("id"))
	if err != nil {
		Fail(w, err.Error(), WithStatus(422))
		return
	}
	if _, err := db.Exec("select", id); err != nil {
		Fail(w, err.Error(), WithStatus(422)) // want "rawerror"
	}
}
