package main

import (
	"net/http"

	"example.com/cases/rawerror/registry/rest"
	"example.com/cases/shop"
)

func cancel(w http.ResponseWriter, r *http.Request) error {
	return shop.Cancel(new(shop.Order)) // want "rawerror"
}

func reserve(w http.ResponseWriter, r *http.Request) error { return shop.Reserve(4) }

func main() {
	registry := rest.NewRegistry(rest.Stock{})
	http.Handle("/cancel", registry.Serve(cancel))
	http.Handle("/reserve", registry.Serve(reserve))
}
