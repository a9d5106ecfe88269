// Package inhandler maps codes in the global handler, where codebranch wants no case added.
package inhandler

import "net/http"

type ErrorCode string

const (
	Missing ErrorCode = "MISSING"
	Busy    ErrorCode = "BUSY"
)

type Error struct{ Code ErrorCode }

func (e *Error) Error() string { return string(e.Code) }

func WriteError(w http.ResponseWriter, err error) {
	if e, ok := err.(*Error); ok {
		switch e.Code { // want "inhandler.Busy .*; move these cases to a mapper that covers every code"
		case Missing:
			w.WriteHeader(404)
		}
	}
}
