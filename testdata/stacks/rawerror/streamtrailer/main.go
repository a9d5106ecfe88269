// This service sends text in a stream's trailer.
package main

import (
	"database/sql"
	"example.com/stacks/gen/shelfpb"
	"google.golang.org/grpc"
	"google.golang.org/grpc/metadata"
)

var db *sql.DB

type feed struct {
	shelfpb.UnimplementedFeedServer
}

func (f *feed) Watch(in *shelfpb.Ask, out grpc.ServerStreamingServer[shelfpb.Crate]) error {
	if err := db.Ping(); err != nil {
		out.SetTrailer(metadata.Pairs("why", err.Error())) // want "rawerror"
	}
	return nil
}

func main() { shelfpb.RegisterFeedServer(grpc.NewServer(), &feed{}) }
