// Package deferredcount must stay silent: the recovery guards a count that runs once the response has been sent.
package deferredcount

import (
	"expvar"
	"log"
	"net/http"
)

var served = expvar.NewMap("served")

func count(w http.ResponseWriter, r *http.Request) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Print("cannot count: ", cause)
		}
	}()
	w.Header().Set("Trailer", "Count")
	served.Add(r.Pattern, 1)
}

func Counting(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer count(w, r)
		next.ServeHTTP(w, r)
	})
}
