// Package ownwork has an adapter that does work of its own before it runs a handler.
package ownwork

import (
	"errors"
	"net/http"

	"example.com/cases/shop"
)

func WithOrder(handle func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, err := shop.Find(r.PathValue("id")); errors.Is(err, shop.ErrNotFound) {
			w.WriteHeader(404)
			return
		}
		if err := handle(w, r); errors.Is(err, shop.ErrShipped) { // want "codebranch"
			w.WriteHeader(409)
		} else if err != nil {
			w.WriteHeader(500)
		}
	}
}
