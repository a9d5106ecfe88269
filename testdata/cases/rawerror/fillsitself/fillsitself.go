// Package fillsitself has forms that fill themselves from the request.
package fillsitself

import (
	"flag"
	"net/http"
	"strconv"
)

type Filter struct{ N int }

func (f *Filter) FromRequest(r *http.Request) (err error) {
	f.N, err = strconv.Atoi(r.FormValue("n"))
	return err
}

func read(r *http.Request, v interface{ FromRequest(*http.Request) error }) error {
	return v.FromRequest(r)
}

func H(w http.ResponseWriter, r *http.Request) {
	if err := read(r, &Filter{}); err != nil {
		http.Error(w, err.Error(), 400)
	}
}

type server struct {
	guard interface{ Admit(*http.Request) error }
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := s.guard.Admit(r); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func Empty(w http.ResponseWriter, r *http.Request) {
	var options flag.FlagSet
	if err := options.Set("limit", r.FormValue("limit")); err != nil {
		http.Error(w, err.Error(), 400)
	}
}
