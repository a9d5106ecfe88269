// Package kept sends fields that were filled with a stack elsewhere.
package kept

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"runtime/debug"

	"example.com/cases/stacktrace/kept/fault"
)

func Fail(w http.ResponseWriter, err error) {
	var f *fault.Error
	if !errors.As(err, &f) {
		return
	}
	w.Header().Set("X-Message", f.Message)
	io.WriteString(w, f.Trace) // want "stacktrace"
}

func Whole(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(fault.New("failed")) // want "stacktrace"
}

type APIError struct {
	Status  int    `json:"status"`
	Message string `json:"message"`
	Trace   []byte `json:"-"`
}

func (e *APIError) Error() string { return e.Message }

func Public() error {
	return &APIError{Status: 500, Message: string(debug.Stack())} // want "stacktrace"
}

func Private(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(&APIError{Status: 500, Message: "failed", Trace: debug.Stack()})
}
