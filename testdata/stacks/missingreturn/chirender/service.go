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

type labelled struct {
	Text string `json:"text"`
}

func (*labelled) Render(http.ResponseWriter, *http.Request) error { return nil }

func answer(w http.ResponseWriter, r *http.Request, v render.Renderer) {
	if render.Render(w, r, v) != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func ThroughAHelper(w http.ResponseWriter, r *http.Request) {
	label, err := store.Label(r.FormValue("id"))
	if err != nil {
		answer(w, r, &mishap{Code: 500, Text: "try again later"}) // want "missingreturn"
	}
	answer(w, r, &labelled{label})
}

func AfterASuccess(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("early") != "" {
		answer(w, r, &labelled{"accepted"})
	}
	store.Label(r.FormValue("id"))
}
