// Package streams sends on streams, and calls other services.
package streams

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/stacks/depot"
	pb "example.com/stacks/gen/lockerpb"
)

func New() *grpc.Server {
	s := grpc.NewServer()
	pb.RegisterCratesServer(s, crates{})
	return s
}

type crates struct {
	pb.UnimplementedCratesServer
	store depot.Store
	peer  pb.CratesClient
}

func (c crates) Show(ctx context.Context, ask *pb.Ask) (*pb.Crate, error) {
	return c.peer.Show(ctx, ask)
}

func (c crates) Weigh(ctx context.Context, ask *pb.Ask) (*pb.Crate, error) {
	if _, err := c.store.Label(ask.Id); err != nil {
		return &pb.Crate{Label: "failed: " + err.Error()}, nil // want "rawerror"
	}
	return nil, ctx.Err()
}

type full struct{}

func (full) Error() string { return "the depot is full" }
func (full) GRPCStatus() *status.Status {
	return status.New(codes.ResourceExhausted, "the depot is full")
}

func (c crates) Audit(context.Context, *pb.Ask) (*pb.Crate, error) { return nil, full{} }

func (c crates) watch(ask *pb.Ask, stream grpc.ServerStreamingServer[pb.Crate]) error {
	label, err := c.store.Label(ask.Id)
	if err != nil {
		return stream.Send(&pb.Crate{Label: err.Error()}) // want "rawerror"
	}
	return stream.Send(&pb.Crate{Label: label})
}

// A lookalike has a handler's signature, but no server calls it.
type lookalike struct{ store depot.Store }

func (l lookalike) Show(_ context.Context, ask *pb.Ask) (*pb.Crate, error) {
	_, err := l.store.Label(ask.Id)
	return nil, err
}
