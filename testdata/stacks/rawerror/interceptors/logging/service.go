// Package logging has interceptors that log, refuse and map one error, but pass the rest on.
package logging

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"google.golang.org/grpc"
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
		return nil, err // want "rawerror"
	}
	return &pb.Crate{Label: label}, nil
}

func New() *grpc.Server {
	s := grpc.NewServer(grpc.ChainUnaryInterceptor(logs, maps))
	pb.RegisterCratesServer(s, crates{})
	return s
}

func logs(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	if ctx.Value("user") == nil {
		return nil, status.Error(codes.Unauthenticated, "sign in")
	}
	reply, err := next(ctx, req)
	if err != nil {
		slog.Error("call failed", "cause", err)
	}
	return reply, err
}

func maps(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if errors.Is(err, depot.ErrNoCrate) {
		return nil, status.Error(codes.NotFound, "no such crate")
	}
	return reply, err
}

// The interceptor maps this one.
func (c crates) Peek(context.Context, *pb.Ask) (*pb.Crate, error) {
	return nil, fmt.Errorf("peek: %w", depot.ErrNoCrate)
}

func (c crates) Weigh(context.Context, *pb.Ask) (*pb.Crate, error) {
	return nil, fmt.Errorf("weigh: %w", depot.ErrSealed) // want "rawerror"
}
