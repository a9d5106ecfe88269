// Package gozero has an error handler that knows a domain sentinel.
package gozero

import (
	"context"
	"errors"
	"net/http"

	"github.com/zeromicro/go-zero/rest/httpx"

	"example.com/stacks/depot"
)

// Install sets the handler.
func Install() { httpx.SetErrorHandlerCtx(answer) }

func answer(_ context.Context, err error) (int, any) {
	switch {
	case errors.Is(err, depot.ErrNoCrate): // want "codebranch"
		return http.StatusNotFound, nil
	case errors.Is(err, context.DeadlineExceeded):
		return http.StatusGatewayTimeout, nil
	}
	return http.StatusInternalServerError, nil
}
