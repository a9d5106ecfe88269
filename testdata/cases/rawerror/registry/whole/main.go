package main

import (
	"net/http"

	"example.com/cases/rawerror/registry/orders"
	"example.com/cases/rawerror/registry/rest"
)

func main() {
	registry := rest.NewRegistry(rest.Shipping{}, rest.Stock{})
	http.Handle("/cancel", registry.Serve(orders.Cancel))
	http.Handle("/reserve", registry.Serve(orders.Reserve))
}
