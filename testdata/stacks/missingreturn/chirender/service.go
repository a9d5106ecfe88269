// Package chirender forgets to stop after an error.
package chirender

import (
	"net/http"

	"github.com/go-chi/render"

	"example.com/stacks/depot"
)

type mishap struct {
	Code int    `json:"-"`
	Text string `json:"text"`
}

func (m *mishap) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, m.Code)
	return nil
}

var store depot.Store

func Show(w http.ResponseWriter, r *http.Request) {
	label, err := store.Label(r.FormValue("id"))
	if err != nil {
		render.Render(w, r, &mishap{Code: 500, Text: "try again later"}) // want "missingreturn"
	}
	render.JSON(w, r, label)
}

func Weigh(w http.ResponseWriter, r *http.Request) {
	label, err := store.Label(r.FormValue("id"))
	if err != nil {
		render.Status(r, http.StatusInternalServerError)
		render.JSON(w, r, "try again later") // want "missingreturn"
	}
	render.JSON(w, r, label)
}

func Peek(w http.ResponseWriter, r *http.Request) {
	label, err := store.Label(r.FormValue("id"))
	if err != nil {
		render.Render(w, r, &mishap{Code: 500, Text: "try again later"})
		return
	}
	render.JSON(w, r, label)
}
