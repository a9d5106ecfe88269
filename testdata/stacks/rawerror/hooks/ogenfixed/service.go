// Package ogenfixed has a NewError that sends a fixed text.
package ogenfixed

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
	return &api.FaultStatusCode{StatusCode: 500, Response: api.Fault{Message: "try again later"}}
}

func New() (http.Handler, error) { return api.NewServer(labels{}) }
