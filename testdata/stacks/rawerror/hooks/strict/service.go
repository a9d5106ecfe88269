// Package strict replaces both of the strict server's error handlers.
package strict

import (
	"context"
	"net/http"

	"example.com/stacks/gen/strictapi"

	"example.com/stacks/depot"
)

type crates struct {
	strictapi.StrictServerInterface
	store depot.Store
}

func (c crates) ShowCrate(_ context.Context, req strictapi.ShowCrateRequestObject) (strictapi.ShowCrateResponseObject, error) {
	_, err := c.store.Label(req.Id)
	return nil, err
}

func New() http.Handler {
	return strictapi.Handler(strictapi.NewStrictHandlerWithOptions(crates{}, nil, strictapi.StrictHTTPServerOptions{
		RequestErrorHandlerFunc:  func(w http.ResponseWriter, _ *http.Request, err error) { http.Error(w, err.Error(), 400) },
		ResponseErrorHandlerFunc: func(w http.ResponseWriter, _ *http.Request, err error) { http.Error(w, "try again later", 500) },
	}))
}
