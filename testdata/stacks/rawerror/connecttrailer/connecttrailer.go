// Package connecttrailer puts a cause into a trailer of a connect response.
package connecttrailer

import (
	"connectrpc.com/connect"
	"context"
	"database/sql"
	"example.com/stacks/gen/kilnpb"
	"example.com/stacks/gen/kilnpb/kilnpbconnect"
	"net/http"
)

var db *sql.DB

type server struct {
	kilnpbconnect.UnimplementedCratesHandler
}

func (s *server) Show(ctx context.Context, in *connect.Request[kilnpb.Ask]) (*connect.Response[kilnpb.Crate], error) {
	res := connect.NewResponse(&kilnpb.Crate{})
	if err := db.Ping(); err != nil {
		res.Trailer().Set("X-Warning", err.Error()) // want "rawerror"
	}
	return res, nil
}

func New() (string, http.Handler) { return kilnpbconnect.NewCratesHandler(&server{}) }
