// Package guard has helpers that answer with an error and tell their caller in different ways.
package guard

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"

	"example.com/cases/shop"
)

func Failed(w http.ResponseWriter, err error) bool {
	if err != nil {
		http.Error(w, "failed", 500)
	}
	return err != nil
}

func Decode[T any](w http.ResponseWriter, r *http.Request) (v T, ok bool) {
	if json.NewDecoder(r.Body).Decode(&v) != nil {
		http.Error(w, "bad body", 400)
		return
	}
	return v, true
}

func Admin(w http.ResponseWriter, r *http.Request) error {
	if r.Header.Get("X-Role") != "admin" {
		http.Error(w, "denied", 403)
		return errors.New("not an admin")
	}
	return nil
}

func Order(w http.ResponseWriter, id string) *shop.Order {
	if id == "" {
		http.Error(w, "missing", 404)
		return nil
	}
	return &shop.Order{ID: id}
}

// Silent gives its caller no way to tell.
func Silent(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		http.Error(w, "empty", 400)
	}
}

func Reply(w http.ResponseWriter, status int, text string) {
	w.WriteHeader(status)
	io.WriteString(w, text)
}
