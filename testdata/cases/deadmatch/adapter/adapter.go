// Package adapter answers for handlers that return their error.
package adapter

import (
	"net/http"

	"example.com/cases/shop"
)

func adapt(h func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := h(w, r); err == shop.ErrNotFound { // want "shop.ErrNotFound"
			w.WriteHeader(404)
		} else if err != nil {
			w.WriteHeader(500)
		}
	}
}

func find(w http.ResponseWriter, r *http.Request) error {
	_, err := shop.Find(r.PathValue("id"))
	return err
}

func Routes(mux *http.ServeMux) { mux.Handle("GET /{id}", adapt(find)) }
