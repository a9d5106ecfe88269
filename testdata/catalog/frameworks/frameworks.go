// Package frameworks has routes whose statuses a framework chooses: for the error of a binder, a wrapped error, or an input.
package frameworks

import (
	"errors"
	"net/http"

	"example.com/catalog/api"
)

var errPlain = errors.New("plain")

type order struct {
	Count int `json:"count" query:"count"`
}

// strict refuses every value, with a plain error or with its own.
type strict struct{ with error }

func (s strict) Validate(any) error { return s.with }

func guard(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {
	if api.Case(r) == 9 {
		w.WriteHeader(http.StatusUnauthorized)
		return
	}
	next(w, r)
}

func New() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("/echo/", onEcho())
	mux.Handle("/hooked/", onHookedEcho())
	mux.Handle("/echo5/", onEcho5())
	mux.Handle("/fiber/", onFiber())
	mux.Handle("/fiber3/", onFiber3())
	mux.Handle("/gin/", onGin())
	mux.Handle("/huma/", onHuma())
	mux.Handle("/kit/", onKit())
	mux.Handle("/used/", onUsedStack())
	mux.Handle("/listed/", onListedStack())
	return mux
}
