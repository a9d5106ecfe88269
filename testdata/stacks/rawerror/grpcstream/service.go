// Package grpcstream has a method that streams its replies.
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
		switch ask.GetId() {
		case "inline":
			return stream.Send(&pb.Crate{Label: err.Error()}) // want "rawerror"
		case "converted":
			return status.FromContextError(err).Err() // want "rawerror"
		case "fixed":
			return status.Error(codes.Internal, "try again later")
		}
		return err // want "rawerror"
	}
	if err := stream.Context().Err(); err != nil {
		return status.FromContextError(err).Err()
	}
	return stream.Send(&pb.Crate{Label: label})
}

func New() *grpc.Server {
	server := grpc.NewServer()
	pb.RegisterFeedServer(server, feed{})
	return server
}
