// Package gokit has an error encoder that knows a domain sentinel.
package gokit

import (
	"context"
	"errors"
	"net/http"

	"github.com/go-kit/kit/endpoint"
	kithttp "github.com/go-kit/kit/transport/http"

	"example.com/stacks/depot"
)

// New builds the service.
func New(e endpoint.Endpoint) http.Handler {
	return kithttp.NewServer(e, kithttp.NopRequestDecoder, kithttp.EncodeJSONResponse, kithttp.ServerErrorEncoder(encodeError))
}

func encodeError(_ context.Context, err error, w http.ResponseWriter) {
	switch {
	case errors.Is(err, depot.ErrNoCrate): // want "codebranch"
		w.WriteHeader(http.StatusNotFound)
	case errors.Is(err, context.DeadlineExceeded):
		w.WriteHeader(http.StatusGatewayTimeout)
	default:
		w.WriteHeader(http.StatusInternalServerError)
	}
}
