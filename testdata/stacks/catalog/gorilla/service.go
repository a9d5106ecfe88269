// Package gorilla builds its routes in chains.
package gorilla

import (
	"net/http"

	"github.com/gorilla/mux"
)

func answer(status int) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) }
}

func deny(http.Handler) http.Handler { return answer(http.StatusForbidden) }

// New builds the service.
func New() http.Handler {
	r := mux.NewRouter()
	r.HandleFunc("/health", http.NotFound)
	r.Path("/a").Methods("GET").Name("a").HandlerFunc(answer(400))
	r.Methods("PUT").Path("/b").Handler(answer(409))
	r.NewRoute().Path("/c").Handler(answer(410)).Methods("DELETE")
	r.PathPrefix("/files/").Handler(http.FileServer(http.Dir(".")))
	r.Methods("POST").Subrouter().HandleFunc("/d", answer(422))
	v1 := r.PathPrefix("/v1").Subrouter()
	v1.HandleFunc("/orders", answer(200)).Name("orders").Methods("GET", "HEAD")
	v1.Use(deny)
	return r
}
