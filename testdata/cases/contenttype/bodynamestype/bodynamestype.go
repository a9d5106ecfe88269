// Package bodynamestype has a body that names its own media type.
package bodynamestype

import (
	"encoding/json"
	"net/http"
)

type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

func (Problem) ContentType() string { return "application/problem+json" }

func writeJSON(w http.ResponseWriter, st int, v any) {
	t := "application/json"
	if c, ok := v.(interface{ ContentType() string }); ok {
		t = c.ContentType()
	}
	w.Header().Set("Content-Type", t)
	w.WriteHeader(st)
	json.NewEncoder(w).Encode(v)
}

func H(w http.ResponseWriter, r *http.Request) {
	writeJSON(w, 500, Problem{Title: "Failed", Status: 500})
}
