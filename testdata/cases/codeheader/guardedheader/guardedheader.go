// Package guardedheader sets the header whenever there is a code.
package guardedheader

import (
	"encoding/json"
	"net/http"
)

type P struct {
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
	Code   string `json:"code,omitempty"`
}

func write(w http.ResponseWriter, p P) {
	w.Header().Set("Content-Type", "application/problem+json")
	if p.Code != "" {
		w.Header().Set("X-Error-Code", p.Code)
	}
	w.WriteHeader(p.Status)
	json.NewEncoder(w).Encode(p)
}

func H(w http.ResponseWriter, r *http.Request) { write(w, P{"Gone", 410, "", "GONE"}) }
