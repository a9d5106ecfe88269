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
