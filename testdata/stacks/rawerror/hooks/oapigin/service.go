// Package oapigin replaces the hooks of a strict server on gin. Two of them get only errors of the request.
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
	if err != nil {
		return nil, err
	}
	return api.ShowLabel200JSONResponse{Text: text}, nil
}

func Register(router gin.IRouter) {
	strict := api.NewStrictHandlerWithOptions(labels{}, nil, api.StrictGinServerOptions{
		RequestErrorHandlerFunc: func(c *gin.Context, err error) { c.String(400, err.Error()) },
		HandlerErrorFunc:        func(c *gin.Context, _ error) { c.String(500, "try again later") },
	})
	api.RegisterHandlersWithOptions(router, strict, api.GinServerOptions{
		ErrorHandler: func(c *gin.Context, err error, status int) { c.String(status, err.Error()) },
	})
}
