// Package chirender is a chi service that answers through go-chi/render.
package chirender

import (
	"net/http"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/render"

	"example.com/stacks/depot"
)

type crates struct{ store depot.Store }

// mishap is a renderer, and is no error.
type mishap struct {
	Cause error  `json:"-"`
	Code  int    `json:"-"`
	Text  string `json:"text"`
}

func (m *mishap) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, m.Code)
	return nil
}

func broken(err error) render.Renderer {
	return &mishap{Cause: err, Code: 500, Text: err.Error()}
}

func hidden(err error) render.Renderer {
	return &mishap{Cause: err, Code: 500, Text: "try again later"}
}

func invalid(err error) render.Renderer {
	return &mishap{Cause: err, Code: 400, Text: err.Error()}
}

type ask struct {
	Limit int `json:"limit"`
}

func (*ask) Bind(*http.Request) error { return nil }

// New builds the service.
func New(store depot.Store) http.Handler {
	mux, c := chi.NewRouter(), crates{store}
	mux.Get("/show", c.show)
	mux.Get("/weigh", c.weigh)
	mux.Get("/audit", c.audit)
	mux.Get("/peek", c.peek)
	mux.Post("/count", c.count)
	return mux
}

func (c crates) show(w http.ResponseWriter, r *http.Request) {
	if _, err := c.store.Label(r.FormValue("id")); err != nil {
		render.Render(w, r, broken(err)) // want "rawerror"
	}
}

func (c crates) weigh(w http.ResponseWriter, r *http.Request) {
	if _, err := c.store.Label(r.FormValue("id")); err != nil {
		render.Status(r, http.StatusInternalServerError)
		render.JSON(w, r, render.M{"error": err.Error()}) // want "rawerror"
	}
}

func (c crates) audit(w http.ResponseWriter, r *http.Request) {
	if _, err := c.store.Label(r.FormValue("id")); err != nil {
		render.Render(w, r, &mishap{Code: 503, Text: err.Error()}) // want "rawerror"
	}
}

func (c crates) peek(w http.ResponseWriter, r *http.Request) {
	if _, err := c.store.Label(r.FormValue("id")); err != nil {
		render.Render(w, r, hidden(err))
	}
}

func (c crates) count(w http.ResponseWriter, r *http.Request) {
	var req ask
	if err := render.Bind(r, &req); err != nil {
		render.Render(w, r, invalid(err))
		return
	}
	render.JSON(w, r, req.Limit)
}

// late is worded when it is rendered.
type late struct {
	Cause error  `json:"-"`
	Text  string `json:"text"`
}

func (l *late) Render(_ http.ResponseWriter, r *http.Request) error {
	render.Status(r, 500)
	l.Text = l.Cause.Error() // want "rawerror"
	return nil
}
