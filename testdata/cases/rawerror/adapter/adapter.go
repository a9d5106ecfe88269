// Package adapter serves handlers that return errors on net/http.
package adapter

import (
	"log"
	"net/http"

	"example.com/cases/shop"
)

type Concealing func(http.ResponseWriter, *http.Request) error

func (h Concealing) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(w, r); err != nil {
		log.Print(err)
		http.Error(w, "internal error", 500)
	}
}

func revealing(h func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := h(w, r); err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	}
}

func save(w http.ResponseWriter, r *http.Request) error { return shop.Save() }

func Mount(router *http.ServeMux) {
	router.Handle("/a", Concealing(save))
	router.Handle("/b", revealing(save))
}
