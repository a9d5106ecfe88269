// Package errs is the domain of the case above.
package errs

import (
	"errors"
	"net/http"
)

type entry struct {
	target error
	status int
}

type Registry struct{ entries []entry }

func (g *Registry) Register(t error, st int) { g.entries = append(g.entries, entry{t, st}) }

func (g *Registry) Write(w http.ResponseWriter, err error) {
	for _, e := range g.entries {
		if errors.Is(err, e.target) {
			http.Error(w, e.target.Error(), e.status)
			return
		}
	}
	w.WriteHeader(500)
}
