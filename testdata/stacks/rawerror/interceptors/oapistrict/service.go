// Package oapistrict has a strict middleware that replaces every error.
package oapistrict

import (
	"context"
	"errors"

	"github.com/gin-gonic/gin"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/ginapi"
)

type labels struct{ store depot.Store }

func (l labels) ShowLabel(_ context.Context, req api.ShowLabelRequestObject) (api.ShowLabelResponseObject, error) {
	text, err := l.store.Label(req.Params.Id)
	if err != nil {
		return nil, err
	}
	return api.ShowLabel200JSONResponse{Text: text}, nil
}

func hide(next api.StrictHandlerFunc, _ string) api.StrictHandlerFunc {
	return func(c *gin.Context, request any) (any, error) {
		response, err := next(c, request)
		if err != nil {
			return nil, errors.New("try again later")
		}
		return response, nil
	}
}

func Register(router gin.IRouter) {
	api.RegisterHandlers(router, api.NewStrictHandler(labels{}, []api.StrictMiddlewareFunc{hide}))
}
