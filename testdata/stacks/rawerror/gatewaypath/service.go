// Package gatewaypath hands the errors of a route by hand to the gateway's default handler.
package gatewaypath

import (
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/stacks/depot"
)

func New(store depot.Store) (http.Handler, error) {
	mux := runtime.NewServeMux()
	return mux, mux.HandlePath("GET", "/crates/{id}", func(w http.ResponseWriter, r *http.Request, params map[string]string) {
		_, err := store.Label(params["id"])
		switch {
		case err != nil && params["id"] == "old":
			runtime.HTTPError(r.Context(), mux, &runtime.JSONPb{}, w, r, err) // want "rawerror"
		case err != nil:
			runtime.HTTPError(r.Context(), mux, &runtime.JSONPb{}, w, r, status.Error(codes.Internal, "try again later"))
		}
	})
}
