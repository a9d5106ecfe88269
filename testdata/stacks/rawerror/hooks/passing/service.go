// Package passing has a hook that only logs.
package passing

import (
	"context"
	"log/slog"
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"

	"example.com/stacks/depot"
	pb "example.com/stacks/gen/lockerpb"
)

type crates struct {
	pb.UnimplementedCratesServer
	store depot.Store
}

func (c crates) Show(_ context.Context, ask *pb.Ask) (*pb.Crate, error) {
	label, err := c.store.Label(ask.GetId())
	if err != nil {
		return nil, err // want "rawerror"
	}
	return &pb.Crate{Label: label}, nil
}

func New(ctx context.Context) (http.Handler, error) {
	mux := runtime.NewServeMux(runtime.WithErrorHandler(answer))
	return mux, pb.RegisterCratesHandlerServer(ctx, mux, crates{})
}

func answer(ctx context.Context, mux *runtime.ServeMux, m runtime.Marshaler, w http.ResponseWriter, r *http.Request, err error) {
	slog.Error("call failed", "cause", err)
	runtime.DefaultHTTPErrorHandler(ctx, mux, m, w, r, err)
}
