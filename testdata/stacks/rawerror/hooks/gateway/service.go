// Package gateway has a hook that sends the message of a status, and of nothing else.
package gateway

import (
	"context"
	"net/http"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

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
		return nil, err
	}
	return &pb.Crate{Label: label}, nil
}

func New(ctx context.Context) (http.Handler, error) {
	mux := runtime.NewServeMux(runtime.WithErrorHandler(answer))
	return mux, pb.RegisterCratesHandlerServer(ctx, mux, crates{})
}

func answer(ctx context.Context, mux *runtime.ServeMux, m runtime.Marshaler, w http.ResponseWriter, r *http.Request, err error) {
	st := status.Convert(err)
	if st.Code() == codes.Unknown {
		http.Error(w, "try again later", 500)
		return
	}
	http.Error(w, st.Message(), runtime.HTTPStatusFromCode(st.Code()))
}
