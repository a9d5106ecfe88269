// Package oapigin is a strict server on gin from oapi-codegen 2.5, which records an error with gin and sends only a status.
package oapigin

import (
	"context"
	"os"

	"github.com/gin-gonic/gin"

	api "example.com/older/ginapi"
)

type labels struct{ file string }

func (l labels) ShowLabel(context.Context, api.ShowLabelRequestObject) (api.ShowLabelResponseObject, error) {
	text, err := os.ReadFile(l.file)
	if err != nil {
		return nil, err
	}
	return api.ShowLabel200JSONResponse{Text: string(text)}, nil
}

func Register(router gin.IRouter, file string) {
	api.RegisterHandlers(router, api.NewStrictHandler(labels{file}, nil))
}
