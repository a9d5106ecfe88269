// Package viaerror must get a stacktrace finding at the write: recovery puts the stack into an error whose text is sent.
package viaerror

import (
	"fmt"
	"net/http"
	"runtime/debug"
)

type step func(http.ResponseWriter, *http.Request) error

func cushion(inner step) step {
	return func(w http.ResponseWriter, r *http.Request) (fault error) {
		defer func() {
			if v := recover(); v != nil {
				fault = fmt.Errorf("crashed: %v at %s", v, debug.Stack())
			}
		}()
		return inner(w, r)
	}
}

func serve(inner step) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := inner(w, r); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError) // want "stacktrace"
		}
	}
}

func Mount(mux *http.ServeMux, s step) { mux.Handle("/", serve(cushion(s))) }
