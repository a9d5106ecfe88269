package handler

import (
	"errors"
	"net/http"
	"os"

	"example.com/cases/shop"
)

func Blanket(w http.ResponseWriter, r *http.Request) {
	if _, err := new(shop.Store).Order(r.Context(), "1"); err != nil {
		http.Error(w, "internal error", 500) // want "blanket500"
	}
}

func Sorted(w http.ResponseWriter, r *http.Request) {
	_, err := new(shop.Store).Order(r.Context(), "1")
	if errors.Is(err, shop.ErrNotFound) {
		http.Error(w, "not found", 404)
	} else if err != nil {
		http.Error(w, "internal error", 500)
	}
}

func NoDomainError(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Getwd(); err != nil {
		http.Error(w, "internal error", 500)
	}
}
