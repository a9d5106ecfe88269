// Package queued must get a finding at the status: the handler flushes the header and leaves the body to its dispatcher,
// whose Content-Type then comes too late.
package queued

import (
	"encoding/json"
	"net/http"
)

type trouble struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
}

type visit struct{ troubles []trouble }

func (v *visit) rack(w http.ResponseWriter, r *http.Request) {
	if r.PathValue("id") == "" {
		w.WriteHeader(http.StatusNotFound) // want "contenttype"
		v.troubles = append(v.troubles, trouble{"/no-rack", "No such rack", http.StatusNotFound})
		return
	}
	w.Write([]byte("ok"))
}

func route(pick func(*visit) http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		v := new(visit)
		pick(v).ServeHTTP(w, r)
		if len(v.troubles) > 0 {
			w.Header().Set("Content-Type", "application/problem+json")
			json.NewEncoder(w).Encode(v.troubles[0])
		}
	}
}

var Rack = route(func(v *visit) http.Handler { return http.HandlerFunc(v.rack) })

type tour struct{ first *trouble }

// shelf is right, since its dispatcher has set the type before it runs.
func (t *tour) shelf(w http.ResponseWriter, _ *http.Request) {
	w.WriteHeader(http.StatusNotFound)
	t.first = &trouble{"/no-shelf", "No such shelf", http.StatusNotFound}
}

// bin leaves nothing for a dispatcher to send.
func (t *tour) bin(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusGone) }

func Tour(pick func(*tour) http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		t := new(tour)
		w.Header().Set("Content-Type", "application/problem+json")
		pick(t).ServeHTTP(w, r)
		if t.first != nil {
			json.NewEncoder(w).Encode(t.first)
		}
	}
}
