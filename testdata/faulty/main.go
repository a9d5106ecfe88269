// Faulty is a small order service with the mistakes that problemlint finds. Do not copy from it.
//
//	go run ./cmd/problemlint ./testdata/faulty
package main

import (
	"log"
	"net/http"
	"time"
)

func main() {
	shop := &shop{orders: store{"1": {ID: "1", Owner: "ada"}}}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /orders/{id}", shop.getOrder)
	mux.HandleFunc("GET /orders/{id}/invoice", shop.getInvoice)
	mux.HandleFunc("POST /orders/{id}/refund", shop.refund)
	server := &http.Server{Addr: "127.0.0.1:8080", Handler: recovering(mux), ReadHeaderTimeout: 5 * time.Second}
	log.Fatal(server.ListenAndServe())
}
