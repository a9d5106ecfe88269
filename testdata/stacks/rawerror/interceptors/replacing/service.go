// Package replacing has an interceptor that lets statuses through, and replaces every other error.
package replacing

import (
	"context"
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
		return nil, err
	}
	return &pb.Crate{Label: label}, nil
}

func New() *grpc.Server {
	s := grpc.NewServer(grpc.ChainUnaryInterceptor(conceal))
	pb.RegisterCratesServer(s, crates{})
	return s
}

func conceal(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if err == nil {
		return reply, err
	}
	if _, ok := status.FromError(err); ok {
		return nil, err
	}
	slog.Error("call failed", "cause", err)
	return nil, status.Error(codes.Internal, "try again later")
}
