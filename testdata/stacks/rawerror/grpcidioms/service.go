// Package grpcidioms maps its errors in the ways that gRPC services do.
package grpcidioms

import (
	"context"
	"os"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "example.com/stacks/gen/lockerpb"
)

type crates struct{ pb.UnimplementedCratesServer }

func New() *grpc.Server {
	s := grpc.NewServer()
	pb.RegisterCratesServer(s, crates{})
	return s
}

func (crates) Show(context.Context, *pb.Ask) (_ *pb.Crate, err error) {
	defer func() {
		if err != nil {
			err = status.Error(codes.Internal, "try again later")
		}
	}()
	return nil, os.Remove("lock")
}

func (crates) Weigh(context.Context, *pb.Ask) (*pb.Crate, error) {
	detail := &pb.Crate{Label: os.Remove("lock").Error()}
	st, _ := status.New(codes.Internal, "failed").WithDetails(detail) // want "rawerror"
	return nil, st.Err()
}
