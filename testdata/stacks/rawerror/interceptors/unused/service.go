// Package unused declares an interceptor that nothing installs.
package unused

import (
	"context"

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
	s := grpc.NewServer()
	pb.RegisterCratesServer(s, crates{})
	return s
}

func Conceal(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if status.Code(err) == codes.Unknown {
		return nil, status.Error(codes.Internal, "try again later")
	}
	return reply, err
}
