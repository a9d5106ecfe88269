package header

import (
	"encoding/json"
	"net/http"
)

func send(w http.ResponseWriter, code string) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.Header().Set("X-Error-Code", code)
	w.WriteHeader(404)
	json.NewEncoder(w).Encode(map[string]any{"title": "Not Found", "status": 404, "code": code})
}

func Good(w http.ResponseWriter, r *http.Request) { send(w, "ORDER_NOT_FOUND") }

func Missing(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(404) // want "codeheader"
	json.NewEncoder(w).Encode(map[string]any{"title": "Not Found", "status": 404, "code": "ORDER_NOT_FOUND"})
}
