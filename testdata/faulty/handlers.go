package main

import (
	"encoding/json"
	"log"
	"net/http"
)

type shop struct{ orders store }

func (s *shop) getOrder(w http.ResponseWriter, r *http.Request) {
	o, err := s.orders.find(r.PathValue("id"))
	if err != nil {
		writeError(w, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	if err := json.NewEncoder(w).Encode(o); err != nil {
		log.Print(err)
	}
}

// getInvoice tells the client where the server keeps its files, and in plain text.
func (s *shop) getInvoice(w http.ResponseWriter, r *http.Request) {
	pdf, err := s.orders.invoice(r.PathValue("id"))
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	if _, err := w.Write(pdf); err != nil {
		log.Print(err)
	}
}

// refund answers 401, and then refunds the order all the same.
func (s *shop) refund(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Authorization") == "" {
		writeProblem(w, http.StatusUnauthorized, "Sign in first.")
	}
	if err := s.orders.refund(r.PathValue("id")); err != nil {
		writeError(w, err)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}
