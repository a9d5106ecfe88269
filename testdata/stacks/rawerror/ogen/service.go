// Package ogen is a service on ogen, with the default error handler.
package ogen

import (
	"context"
	"errors"
	"net/http"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/ogenapi"
)

type labels struct{ store depot.Store }

func (l labels) ShowLabel(_ context.Context, params api.ShowLabelParams) (api.ShowLabelRes, error) {
	text, err := l.store.Label(params.ID)
	switch {
	case errors.Is(err, depot.ErrNoCrate):
		return &api.FaultStatusCode{StatusCode: 404, Response: api.Fault{Message: "no such crate"}}, nil
	case params.ID == "old" && err != nil:
		return &api.FaultStatusCode{StatusCode: 500, Response: api.Fault{Message: err.Error()}}, nil // want "rawerror"
	case params.ID == "plain" && err != nil:
		return &api.Label{Text: err.Error()}, nil // want "rawerror"
	case err != nil:
		return nil, err // want "rawerror"
	}
	return &api.Label{Text: text}, nil
}

func New() (http.Handler, error) { return api.NewServer(labels{}) }
