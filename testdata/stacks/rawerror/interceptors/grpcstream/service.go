// Package grpcstream has a stream interceptor that replaces every error.
package grpcstream

import (
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/stacks/depot"
	pb "example.com/stacks/gen/shelfpb"
)

type feed struct {
	pb.UnimplementedFeedServer
	store depot.Store
}

func (f feed) Watch(ask *pb.Ask, stream grpc.ServerStreamingServer[pb.Crate]) error {
	label, err := f.store.Label(ask.GetId())
	if err != nil {
		return err
	}
	return stream.Send(&pb.Crate{Label: label})
}

func hide(server any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	if err := next(server, stream); err != nil {
		return status.Error(codes.Internal, "try again later")
	}
	return nil
}

func New() *grpc.Server {
	server := grpc.NewServer(grpc.StreamInterceptor(hide))
	pb.RegisterFeedServer(server, feed{})
	return server
}
