// Package grpcrecovery uses grpc-middleware's recovery, which sends the stack unless it is given a handler.
package grpcrecovery

import (
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func Stock() grpc.ServerOption {
	return grpc.UnaryInterceptor(recovery.UnaryServerInterceptor()) // want "stacktrace"
}

func Quiet() grpc.ServerOption {
	hide := recovery.WithRecoveryHandler(func(any) error { return status.Error(codes.Internal, "try again later") })
	return grpc.StreamInterceptor(recovery.StreamServerInterceptor(hide))
}

func Configured(options ...recovery.Option) grpc.ServerOption {
	return grpc.UnaryInterceptor(recovery.UnaryServerInterceptor(options...))
}
