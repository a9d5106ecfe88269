// Package grpcgateway is a gRPC service behind grpc-gateway, with the default error handler.
package grpcgateway

import (
	"context"
	"log/slog"
	"net/http"
	"strconv"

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

// New builds the service.
func New(ctx context.Context, store depot.Store) (http.Handler, error) {
	mux := runtime.NewServeMux()
	return mux, pb.RegisterCratesHandlerServer(ctx, mux, crates{store: store})
}

func (c crates) Show(_ context.Context, ask *pb.Ask) (*pb.Crate, error) {
	label, err := c.store.Label(ask.GetId())
	if err != nil {
		return nil, err // want "rawerror"
	}
	return &pb.Crate{Label: label}, nil
}

func (c crates) Weigh(_ context.Context, ask *pb.Ask) (*pb.Crate, error) {
	label, err := c.store.Label(ask.GetId())
	if err != nil {
		return nil, status.Errorf(codes.Internal, "cannot weigh: %v", err) // want "rawerror"
	}
	return &pb.Crate{Label: label}, nil
}

func (c crates) Audit(_ context.Context, ask *pb.Ask) (*pb.Crate, error) {
	label, err := c.store.Label(ask.GetId())
	if err != nil {
		return nil, status.New(codes.Unavailable, err.Error()).Err() // want "rawerror"
	}
	return &pb.Crate{Label: label}, nil
}

func (c crates) Peek(_ context.Context, ask *pb.Ask) (*pb.Crate, error) {
	label, err := c.store.Label(ask.GetId())
	if err != nil {
		slog.Error("peek", "cause", err)
		return nil, status.Error(codes.Internal, "try again later")
	}
	return &pb.Crate{Label: label}, nil
}

func (c crates) Count(_ context.Context, ask *pb.Ask) (*pb.Crate, error) {
	n, err := strconv.Atoi(ask.GetId())
	if err != nil {
		return nil, status.Errorf(codes.InvalidArgument, "bad id: %v", err)
	}
	return &pb.Crate{Label: strconv.Itoa(n)}, nil
}
