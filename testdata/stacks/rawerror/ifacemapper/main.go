// This service maps its errors through an interface.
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

type Mapper interface{ ToStatus(error) error }

type mapper struct{}

func (mapper) ToStatus(err error) error { return status.Error(codes.Internal, "internal") }

type server struct {
	pb.UnimplementedCratesServer
	errs Mapper
}

func (s *server) Show(ctx context.Context, in *pb.Ask) (*pb.Crate, error) {
	if err := db.Ping(); err != nil {
		return nil, s.errs.ToStatus(err)
	}
	return &pb.Crate{}, nil
}

func main() { pb.RegisterCratesServer(grpc.NewServer(), &server{errs: mapper{}}) }
