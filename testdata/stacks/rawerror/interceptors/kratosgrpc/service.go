// Package kratosgrpc has a kratos middleware that replaces every error.
package kratosgrpc

import (
	"context"

	"github.com/go-kratos/kratos/v2/errors"
	"github.com/go-kratos/kratos/v2/middleware"
	"github.com/go-kratos/kratos/v2/transport/grpc"

	"example.com/stacks/depot"
	pb "example.com/stacks/gen/shelfpb"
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

func hide(next middleware.Handler) middleware.Handler {
	return func(ctx context.Context, request any) (any, error) {
		reply, err := next(ctx, request)
		if err != nil {
			return nil, errors.InternalServer("FAILED", "try again later").WithCause(err)
		}
		return reply, nil
	}
}

func New() *grpc.Server {
	server := grpc.NewServer(grpc.Middleware(hide))
	pb.RegisterCratesServer(server, crates{})
	return server
}
