// Package chirender sets a Content-Type that render then replaces.
package chirender

import (
	"encoding/json"
	"net/http"

	"github.com/go-chi/render"
)

var gone = render.M{"title": "Gone", "status": 410, "detail": "the crate has left"}

func Show(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	render.Status(r, http.StatusGone) // want "contenttype"
	render.JSON(w, r, gone)
}

func Peek(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(http.StatusGone)
	json.NewEncoder(w).Encode(gone)
}

type mishap struct {
	Status int    `json:"-"`
	Error  string `json:"error"`
}

// Render is the one place to mend, though a helper sends it.
func (m *mishap) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, m.Status) // want "contenttype"
	return nil
}

func fail(w http.ResponseWriter, r *http.Request, v render.Renderer) { render.Render(w, r, v) }

func Weigh(w http.ResponseWriter, r *http.Request) { fail(w, r, &mishap{404, "no such crate"}) }

func Count(w http.ResponseWriter, r *http.Request) { fail(w, r, &mishap{503, "try again later"}) }
