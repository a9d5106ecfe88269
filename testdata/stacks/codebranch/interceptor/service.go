// Package interceptor has an interceptor that knows a domain sentinel, and one that only logs by it.
package interceptor

import (
	"context"
	"errors"
	"log/slog"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/stacks/depot"
)

func Answer(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if errors.Is(err, depot.ErrNoCrate) { // want "codebranch"
		return nil, status.Error(codes.NotFound, "no such crate")
	}
	return reply, err
}

func Log(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if err != nil && !errors.Is(err, depot.ErrNoCrate) {
		slog.Error("call failed", "cause", err)
	}
	return reply, err
}
