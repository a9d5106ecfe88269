// Package oapigin is a strict server on gin, whose generated default sends the text of an error.
package oapigin

import (
	"context"

	"github.com/gin-gonic/gin"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/ginapi"
)

type labels struct{ store depot.Store }

func (l labels) ShowLabel(_ context.Context, req api.ShowLabelRequestObject) (api.ShowLabelResponseObject, error) {
	text, err := l.store.Label(req.Params.Id)
	if req.Params.Id == "old" && err != nil {
		return api.ShowLabeldefaultJSONResponse{StatusCode: 500, Body: api.Fault{Message: err.Error()}}, nil // want "rawerror"
	}
	if err != nil {
		return nil, err // want "rawerror"
	}
	return api.ShowLabel200JSONResponse{Text: text}, nil
}

func Register(router gin.IRouter) { api.RegisterHandlers(router, api.NewStrictHandler(labels{}, nil)) }
