// This service gives each coded error its status where it sends it.
package main

import (
	"encoding/json"
	"net/http"
)

type ErrorCode string

const (
	Missing ErrorCode = "MISSING"
	Denied  ErrorCode = "DENIED"
)

type Error struct {
	Code    ErrorCode
	Message string
}

func (e *Error) Error() string { return e.Message }

func newError(code ErrorCode, message string) *Error { return &Error{code, message} }

func fail(w http.ResponseWriter, status int, err *Error) {
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(err)
}

func main() {
	http.HandleFunc("/a", func(w http.ResponseWriter, r *http.Request) { fail(w, 404, newError(Missing, "no such order")) })
	http.HandleFunc("/b", func(w http.ResponseWriter, r *http.Request) { fail(w, 403, newError(Denied, "not yours")) })
}
