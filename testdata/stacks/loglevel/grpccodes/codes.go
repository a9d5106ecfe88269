// Package grpccodes logs beside gRPC's codes.
package grpccodes

import (
	"log/slog"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "example.com/stacks/gen/lockerpb"
)

func Show(ask *pb.Ask) error {
	switch ask.Id {
	case "":
		slog.Error("no id") // want "loglevel"
		return status.Error(codes.InvalidArgument, "no id")
	case "lost":
		slog.Error("lost")
		return status.Error(codes.DataLoss, "lost")
	}
	return nil
}
