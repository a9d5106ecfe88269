// Package renderlist sends lists through go-chi/render.
package renderlist

import (
	"net/http"

	"github.com/go-chi/render"

	"example.com/stacks/depot"
)

var store depot.Store

type outcome struct {
	Cause error  `json:"-"`
	Text  string `json:"text"`
}

func (outcome) Render(http.ResponseWriter, *http.Request) error { return nil }

func Telling(w http.ResponseWriter, r *http.Request) {
	if _, err := store.Label(r.FormValue("id")); err != nil {
		render.RenderList(w, r, []render.Renderer{outcome{Text: err.Error()}}) // want "rawerror"
	}
}

func Quiet(w http.ResponseWriter, r *http.Request) {
	if _, err := store.Label(r.FormValue("id")); err != nil {
		render.RenderList(w, r, []render.Renderer{outcome{Cause: err, Text: "try again later"}})
	}
}
