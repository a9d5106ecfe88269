// Package ogenhook replaces ogen's error handler.
package ogenhook

import (
	"context"
	"net/http"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/ogenapi"
)

type labels struct{ store depot.Store }

func (l labels) ShowLabel(_ context.Context, params api.ShowLabelParams) (api.ShowLabelRes, error) {
	text, err := l.store.Label(params.ID)
	if err != nil {
		return nil, err
	}
	return &api.Label{Text: text}, nil
}

func New() (http.Handler, error) {
	return api.NewServer(labels{}, api.WithErrorHandler(func(_ context.Context, w http.ResponseWriter, _ *http.Request, _ error) {
		http.Error(w, "try again later", 500)
	}))
}
