// Package sorting has an interceptor whose helper replaces the errors that it does not know.
package sorting

import (
	"context"
	"errors"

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
	s := grpc.NewServer(grpc.UnaryInterceptor(Errors()))
	pb.RegisterCratesServer(s, crates{})
	return s
}

func Errors() grpc.UnaryServerInterceptor {
	return func(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
		reply, err := next(ctx, req)
		return reply, toStatus(err)
	}
}

func toStatus(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, context.Canceled), status.Code(err) != codes.Unknown:
		return err
	case errors.Is(err, depot.ErrNoCrate):
		return status.Error(codes.NotFound, "no such crate")
	}
	return status.Error(codes.Internal, "try again later")
}
