// This service rebuilds each status, with fixed text for a plain error.
package main

import (
	"context"
	"database/sql"
	pb "example.com/stacks/gen/lockerpb"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

var db *sql.DB

type server struct{ pb.UnimplementedCratesServer }

func (s *server) Show(ctx context.Context, in *pb.Ask) (*pb.Crate, error) {
	if err := db.Ping(); err != nil {
		return nil, err
	}
	return &pb.Crate{}, nil
}

func mask(ctx context.Context, req any, info *grpc.UnaryServerInfo, next grpc.UnaryHandler) (resp any, err error) {
	resp, err = next(ctx, req)
	if err == nil {
		return resp, nil
	}
	st := status.Convert(err)
	msg := st.Message()
	if st.Code() == codes.Unknown {
		msg = "internal"
	}
	return nil, status.Error(st.Code(), msg)
}

func main() { pb.RegisterCratesServer(grpc.NewServer(grpc.UnaryInterceptor(mask)), &server{}) }
