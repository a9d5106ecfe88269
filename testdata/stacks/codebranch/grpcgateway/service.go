// Package grpcgateway has an error handler that knows a domain sentinel.
package grpcgateway

import (
	"context"
	"errors"
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/status"

	"example.com/stacks/depot"
)

// New builds the gateway.
func New() *runtime.ServeMux { return runtime.NewServeMux(runtime.WithErrorHandler(answer)) }

func answer(_ context.Context, _ *runtime.ServeMux, _ runtime.Marshaler, w http.ResponseWriter, _ *http.Request, err error) {
	if errors.Is(err, depot.ErrNoCrate) { // want "codebranch"
		w.WriteHeader(http.StatusNotFound)
		return
	}
	w.WriteHeader(runtime.HTTPStatusFromCode(status.Code(err)))
}
