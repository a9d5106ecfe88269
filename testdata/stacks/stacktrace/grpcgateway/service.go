// Package grpcgateway has two recovery interceptors.
package grpcgateway

import (
	"context"
	"log/slog"
	"runtime/debug"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// New builds the server.
func New() *grpc.Server { return grpc.NewServer(grpc.ChainUnaryInterceptor(quiet, loud)) }

func loud(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (_ any, err error) {
	defer func() {
		if recover() != nil {
			err = status.Errorf(codes.Internal, "crashed at %s", debug.Stack()) // want "stacktrace"
		}
	}()
	return next(ctx, req)
}

func quiet(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (_ any, err error) {
	defer func() {
		if recover() != nil {
			slog.Error("crashed", "stack", string(debug.Stack()))
			err = status.Error(codes.Internal, "crashed")
		}
	}()
	return next(ctx, req)
}
