// Package grpcdelegate has one fault, though a second method returns it too.
package grpcdelegate

import (
	"context"
	"database/sql"
	pb "example.com/stacks/gen/lockerpb"
	"google.golang.org/grpc"
)

var db *sql.DB

type server struct{ pb.UnimplementedCratesServer }

func (s *server) Show(ctx context.Context, in *pb.Ask) (*pb.Crate, error) {
	if err := db.Ping(); err != nil {
		return nil, err // want "rawerror"
	}
	return &pb.Crate{}, nil
}

func (s *server) Peek(ctx context.Context, in *pb.Ask) (*pb.Crate, error) { return s.Show(ctx, in) }

func New() *grpc.Server { g := grpc.NewServer(); pb.RegisterCratesServer(g, &server{}); return g }
