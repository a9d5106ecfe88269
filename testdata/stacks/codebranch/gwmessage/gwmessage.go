// Package gwmessage singles out a status's text in the gateway's error handler.
package gwmessage

import (
	"context"
	gw "github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/status"
	"net/http"
)

func New() *gw.ServeMux {
	return gw.NewServeMux(gw.WithErrorHandler(func(ctx context.Context, m *gw.ServeMux, mr gw.Marshaler, w http.ResponseWriter, r *http.Request, err error) {
		if status.Convert(err).Message() == "user is banned" { // want "codebranch"
			w.WriteHeader(451)
			return
		}
		w.WriteHeader(500)
	}))
}
