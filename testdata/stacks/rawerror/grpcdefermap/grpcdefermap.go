// Package grpcdefermap must stay silent: a deferred helper replaces the named result.
package grpcdefermap

import (
	"context"
	"database/sql"
	pb "example.com/stacks/gen/lockerpb"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"log"
)

var db *sql.DB

type server struct{ pb.UnimplementedCratesServer }

func hide(err *error) {
	if *err != nil {
		log.Print(*err)
		*err = status.Error(codes.Internal, "internal")
	}
}

func (s *server) Show(ctx context.Context, in *pb.Ask) (out *pb.Crate, err error) {
	defer hide(&err)
	if err = db.Ping(); err != nil {
		return nil, err
	}
	return &pb.Crate{}, nil
}

func New() *grpc.Server { g := grpc.NewServer(); pb.RegisterCratesServer(g, &server{}); return g }
