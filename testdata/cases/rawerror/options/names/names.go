// Package names adds its own names to each of the rule's lists.
package names

import (
	"net/http"
	"os"
	"strconv"
	"strings"

	"example.com/cases/shop"
)

type Socket interface {
	Push(text string)
	Trace(text string)
}

func Sink(socket Socket) {
	if err := shop.Save(); err != nil {
		socket.Trace(err.Error())
		socket.Push(err.Error()) // want "rawerror"
	}
}

func redact(text string) string { return strings.ReplaceAll(text, os.Getenv("DSN"), "") }

func compileFilter(string) error { return shop.Save() }

type SyntaxError struct{ Offset int }

func (e *SyntaxError) Error() string { return "syntax error at " + strconv.Itoa(e.Offset) }

func parse(text string) error {
	if i := strings.IndexByte(text, ';'); i >= 0 {
		return &SyntaxError{i}
	}
	return nil
}

func Handle(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		http.Error(w, redact(err.Error()), 500)
	} else if err := compileFilter(r.FormValue("filter")); err != nil {
		http.Error(w, err.Error(), 400)
	} else if err := parse(r.FormValue("filter")); err != nil {
		http.Error(w, err.Error(), 400)
	} else if err := shop.Save(); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}

type Fault struct{ Text string }

func (f *Fault) Error() string { return f.Text }

func APIError() error {
	return &Fault{Text: shop.Save().Error()} // want "rawerror"
}

type Report struct{ Summary string }

func Problem() Report {
	return Report{Summary: shop.Save().Error()} // want "rawerror"
}
