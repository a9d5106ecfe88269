// Package apierr has errors that render themselves. Each is reported once, in its method.
package apierr

import (
	"net/http"

	"github.com/go-chi/render"
)

type Failure struct {
	HTTPStatus int    `json:"-"`
	Error      string `json:"error"`
}

func (f *Failure) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, f.HTTPStatus) // want "wrong Content-Type, application/json"
	return nil
}

var NotFound = &Failure{HTTPStatus: 404, Error: "not found"}

func Invalid(why string) render.Renderer { return &Failure{HTTPStatus: 400, Error: why} }

// Problem sends its headers before render can overwrite them.
type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
}

func (p *Problem) Render(w http.ResponseWriter, _ *http.Request) error {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(p.Status)
	return nil
}

type Order struct{ ID int }

func (Order) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, http.StatusCreated)
	return nil
}
