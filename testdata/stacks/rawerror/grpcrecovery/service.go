// Package grpcrecovery turns panics into errors with both versions of grpc-middleware.
package grpcrecovery

import (
	"context"
	"log"

	older "github.com/grpc-ecosystem/go-grpc-middleware/recovery"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func Telling() grpc.UnaryServerInterceptor {
	return recovery.UnaryServerInterceptor(recovery.WithRecoveryHandler(func(p any) error {
		return status.Errorf(codes.Internal, "panic: %v", p) // want "rawerror"
	}))
}

func OlderTelling() grpc.UnaryServerInterceptor {
	return older.UnaryServerInterceptor(older.WithRecoveryHandlerContext(func(_ context.Context, p any) error {
		return status.Errorf(codes.Internal, "panic: %v", p) // want "rawerror"
	}))
}

func Quiet() grpc.UnaryServerInterceptor {
	return recovery.UnaryServerInterceptor(recovery.WithRecoveryHandler(func(p any) error {
		log.Print(p)
		return status.Error(codes.Internal, "try again later")
	}))
}
