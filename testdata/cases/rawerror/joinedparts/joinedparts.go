// Package joinedparts lists the parts of a joined error.
package joinedparts

import (
	"encoding/json"
	"net/http"
)

func flatten(err error) (out []string) {
	if j, ok := err.(interface{ Unwrap() []error }); ok {
		for _, e := range j.Unwrap() {
			out = append(out, e.Error())
		}
		return out
	}
	return []string{err.Error()}
}

func H(w http.ResponseWriter, r *http.Request) {
	var n int
	if err := json.NewDecoder(r.Body).Decode(&n); err != nil {
		w.WriteHeader(422)
		json.NewEncoder(w).Encode(flatten(err))
	}
}

func Stored(w http.ResponseWriter, r *http.Request) {
	if _, err := http.Dir(".").Open("orders"); err != nil {
		w.WriteHeader(500)
		json.NewEncoder(w).Encode(flatten(err)) // want "rawerror"
	}
}
