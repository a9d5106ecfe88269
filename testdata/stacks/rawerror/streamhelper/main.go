// This service sends text on a stream through a helper.
package main

import (
	"database/sql"
	"example.com/stacks/gen/shelfpb"
	"google.golang.org/grpc"
)

var db *sql.DB

type feed struct {
	shelfpb.UnimplementedFeedServer
}

func emit(out grpc.ServerStreamingServer[shelfpb.Crate], s string) {
	out.Send(&shelfpb.Crate{Label: s})
}

func (f *feed) Watch(in *shelfpb.Ask, out grpc.ServerStreamingServer[shelfpb.Crate]) error {
	if err := db.Ping(); err != nil {
		emit(out, err.Error()) // want "rawerror"
	}
	return nil
}

func main() { shelfpb.RegisterFeedServer(grpc.NewServer(), &feed{}) }
