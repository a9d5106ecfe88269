package main

import (
	"net/http"

	"example.com/cases/unmappedcode/method/apart/kind"
)

type Error struct{ Code kind.Kind }

func (e *Error) Error() string { return "failed" }
func (e *Error) Status() int   { return kind.Statuses[e.Code] }

func book(id string) *Error {
	if id == "" {
		return &Error{kind.Missing}
	}
	return &Error{kind.Busy}
}

func main() { // want "gives kind.Busy a status"
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) { w.WriteHeader(book(r.Method).Status()) })
}
