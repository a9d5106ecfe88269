// Package renderer has problems that render themselves, and answer for their header.
package renderer

import (
	"net/http"

	"github.com/go-chi/render"
)

type Bare struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Code   string `json:"code"`
}

func (p *Bare) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, p.Status) // want "lacks X-Error-Code"
	return nil
}

type Coded Bare

func (p *Coded) Render(w http.ResponseWriter, r *http.Request) error {
	w.Header().Set("X-Error-Code", p.Code)
	render.Status(r, p.Status)
	return nil
}

func Show(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("id") == "" {
		render.Render(w, r, &Bare{Type: "/no-id", Title: "No id", Status: 400, Code: "NO_ID"})
		return
	}
	render.Render(w, r, &Coded{Type: "/gone", Title: "Gone", Status: 410, Code: "GONE"})
}
