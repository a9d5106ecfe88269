// Package partialmap must be reported: one sentinel is handled, and ErrRetired still ends as a 500 at both marks.
package partialmap

import (
	"errors"
	"net/http"
)

var (
	ErrNoGlaze = errors.New("no such glaze")
	ErrRetired = errors.New("glaze is retired")
)

func book(glaze string) error {
	switch glaze {
	case "":
		return ErrNoGlaze
	case "lead":
		return ErrRetired
	}
	return nil
}

func Inline(w http.ResponseWriter, r *http.Request) {
	err := book(r.PathValue("glaze"))
	if errors.Is(err, ErrNoGlaze) {
		w.WriteHeader(http.StatusNotFound)
	} else if err != nil {
		w.WriteHeader(http.StatusInternalServerError) // want "blanket500"
	}
}

func statusOf(err error) int {
	if errors.Is(err, ErrNoGlaze) {
		return http.StatusNotFound
	}
	return http.StatusInternalServerError
}

func Mapped(w http.ResponseWriter, r *http.Request) {
	if err := book(r.PathValue("glaze")); err != nil {
		w.WriteHeader(statusOf(err)) // want "blanket500"
	}
}
