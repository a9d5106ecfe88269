// A service whose OpenAPI file has fallen behind. docs/openapi.md shows the comparison.
package main

import (
	"log"
	"net/http"
)

// isShipped holds the orders.
var isShipped = map[string]bool{"1": false, "2": true}

func main() {
	mux := http.NewServeMux()
	mux.Handle("GET /v1/orders/{id}", authenticate(getOrder))
	mux.Handle("DELETE /v1/orders/{id}", authenticate(cancelOrder))
	mux.HandleFunc("GET /health", func(http.ResponseWriter, *http.Request) {})
	log.Fatal(http.ListenAndServe("localhost:8080", mux))
}

func authenticate(next http.HandlerFunc) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") == "" {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		next(w, r)
	})
}

func getOrder(w http.ResponseWriter, r *http.Request) {
	if _, ok := isShipped[r.PathValue("id")]; !ok {
		http.NotFound(w, r)
	}
}

func cancelOrder(w http.ResponseWriter, r *http.Request) {
	switch shipped, ok := isShipped[r.PathValue("id")]; {
	case !ok:
		http.NotFound(w, r)
	case shipped:
		http.Error(w, "the order has been shipped", http.StatusConflict)
	}
}
