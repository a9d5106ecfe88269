// Package guards holds the interceptor, apart from any server.
package guards

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func Conceal(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	reply, err := next(ctx, req)
	if status.Code(err) == codes.Unknown {
		return nil, status.Error(codes.Internal, "try again later")
	}
	return reply, err
}
