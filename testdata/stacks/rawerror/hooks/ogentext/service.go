// Package ogentext has a NewError that sends the text of every error.
package ogentext

import (
	"context"
	"net/http"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/ogenerrapi"
)

type labels struct{ store depot.Store }

func (l labels) ShowLabel(_ context.Context, params api.ShowLabelParams) (*api.Label, error) {
	text, err := l.store.Label(params.ID)
	if err != nil {
		return nil, err
	}
	return &api.Label{Text: text}, nil
}

func (labels) NewError(_ context.Context, err error) *api.FaultStatusCode {
	return &api.FaultStatusCode{StatusCode: 500, Response: api.Fault{Message: err.Error()}} // want "rawerror"
}

func New() (http.Handler, error) { return api.NewServer(labels{}) }
