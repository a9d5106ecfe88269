// Package kratosgrpc serves gRPC through kratos, whose recovery replaces no error.
package kratosgrpc

import (
	"context"

	"github.com/go-kratos/kratos/v2/middleware/recovery"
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
		return nil, err // want "rawerror"
	}
	return &pb.Crate{Label: label}, nil
}

func New() *grpc.Server {
	server := grpc.NewServer(grpc.Middleware(recovery.Recovery()))
	pb.RegisterCratesServer(server, crates{})
	return server
}
