// Package optionaltype passes the media type as an optional argument.
package optionaltype

import (
	"encoding/json"
	"net/http"
)

func writeJSON(w http.ResponseWriter, st int, v any, ct ...string) {
	t := "application/json"
	if len(ct) > 0 {
		t = ct[0]
	}
	w.Header().Set("Content-Type", t)
	w.WriteHeader(st)
	json.NewEncoder(w).Encode(v)
}

func H(w http.ResponseWriter, r *http.Request) {
	writeJSON(w, 500, map[string]any{"title": "Failed", "status": 500, "detail": "d"}, "application/problem+json")
}

func Plain(w http.ResponseWriter, r *http.Request) {
	writeJSON(w, 500, map[string]any{"error": "failed"}) // want "contenttype"
}
