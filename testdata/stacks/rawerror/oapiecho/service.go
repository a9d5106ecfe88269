// Package oapiecho is a strict server on echo, which gets the errors and keeps their text to itself.
package oapiecho

import (
	"context"

	"github.com/labstack/echo/v4"

	"example.com/stacks/depot"
	api "example.com/stacks/gen/echoapi"
)

type labels struct{ store depot.Store }

func (l labels) ShowLabel(_ context.Context, req api.ShowLabelRequestObject) (api.ShowLabelResponseObject, error) {
	text, err := l.store.Label(req.Params.Id)
	if req.Params.Id == "old" && err != nil {
		return api.ShowLabeldefaultJSONResponse{StatusCode: 500, Body: api.Fault{Message: err.Error()}}, nil // want "rawerror"
	}
	if req.Params.Id == "new" && err != nil {
		return nil, echo.NewHTTPError(500, err.Error()) // want "rawerror"
	}
	if err != nil {
		return nil, err
	}
	return api.ShowLabel200JSONResponse{Text: text}, nil
}

func New() *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		if sendable, ok := err.(*echo.HTTPError); ok {
			c.JSON(sendable.Code, sendable.Message)
			return
		}
		c.NoContent(500)
	}
	api.RegisterHandlers(e, api.NewStrictHandler(labels{}, nil))
	return e
}
