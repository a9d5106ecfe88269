// Package crates holds the handlers, and cannot know what serves them.
package crates

import (
	"context"

	"google.golang.org/grpc"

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

func Register(s *grpc.Server) { pb.RegisterCratesServer(s, crates{}) }
