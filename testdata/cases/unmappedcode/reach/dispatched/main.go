// The handler gets its error through an interface.
package main

import "net/http"

type ErrorCode string

const SoldOut ErrorCode = "SOLD_OUT"

type Error struct{ Code ErrorCode }

func (e *Error) Error() string { return string(e.Code) }

type stock struct{}

func (stock) Reserve() error { return &Error{SoldOut} }

func reserve(s interface{ Reserve() error }) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if s.Reserve() != nil {
			w.WriteHeader(500)
		}
	}
}

func main() { http.Handle("/", reserve(stock{})) } // want "SoldOut.*unmappedcode"
