// Package grpccodes answers a known error with Internal.
package grpccodes

import (
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/stacks/depot"
	pb "example.com/stacks/gen/lockerpb"
)

func Show(store depot.Store, ask *pb.Ask) error {
	if _, err := store.Label(ask.Id); err != nil {
		return status.Error(codes.Internal, "try again later") // want "ErrNoCrate.*blanket500"
	}
	return nil
}

func Peek(store depot.Store, ask *pb.Ask) error {
	if _, err := store.Label(ask.Id); err != nil {
		return status.Error(codes.NotFound, "no such crate")
	}
	return nil
}
