// This service has an interceptor for each kind of call.
package main

import (
	"context"
	"database/sql"

	"example.com/stacks/gen/shelfpb"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

var db *sql.DB

type feed struct {
	shelfpb.UnimplementedFeedServer
}

func (f *feed) Watch(in *shelfpb.Ask, out grpc.ServerStreamingServer[shelfpb.Crate]) error {
	return db.Ping()
}

func mask(ctx context.Context, req any, info *grpc.UnaryServerInfo, next grpc.UnaryHandler) (resp any, err error) {
	if resp, err = next(ctx, req); err != nil {
		return nil, status.Error(codes.Internal, "internal")
	}
	return resp, nil
}

func maskStream(srv any, stream grpc.ServerStream, info *grpc.StreamServerInfo, next grpc.StreamHandler) error {
	if err := next(srv, stream); err != nil {
		return status.Error(codes.Internal, "internal")
	}
	return nil
}

func main() {
	shelfpb.RegisterFeedServer(grpc.NewServer(grpc.UnaryInterceptor(mask), grpc.StreamInterceptor(maskStream)), &feed{})
}
