// Package web sends errors that render themselves.
package web

import (
	"net/http"

	"github.com/go-chi/render"

	"example.com/cases/contenttype/renderer/apierr"
)

func Create(w http.ResponseWriter, r *http.Request) {
	switch r.FormValue("id") {
	case "":
		render.Render(w, r, apierr.Invalid("no id"))
	case "0":
		render.Render(w, r, apierr.NotFound)
	case "1":
		render.Render(w, r, &apierr.Problem{Type: "/taken", Title: "Taken", Status: 409})
	case "2":
		render.Status(r, 404) // want "wrong Content-Type"
		render.JSON(w, r, apierr.NotFound)
	default:
		render.Render(w, r, apierr.Order{ID: 3})
	}
}

func Plain(w http.ResponseWriter, _ *http.Request) {
	http.Error(w, "gone", http.StatusGone) // want "wrong Content-Type, text/plain"
	w.Header().Set("Content-Type", "application/problem+json")
}
