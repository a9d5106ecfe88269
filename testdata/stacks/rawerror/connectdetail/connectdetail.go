// Package connectdetail puts a cause into the details of a connect error.
package connectdetail

import (
	"connectrpc.com/connect"
	"context"
	"database/sql"
	"errors"
	"example.com/stacks/gen/kilnpb"
	"example.com/stacks/gen/kilnpb/kilnpbconnect"
	"net/http"
)

var db *sql.DB

type server struct {
	kilnpbconnect.UnimplementedCratesHandler
}

func (s *server) Show(ctx context.Context, in *connect.Request[kilnpb.Ask]) (*connect.Response[kilnpb.Crate], error) {
	if err := db.Ping(); err != nil {
		e := connect.NewError(connect.CodeInternal, errors.New("failed"))
		d, _ := connect.NewErrorDetail(&kilnpb.Crate{Label: err.Error()}) // want "rawerror"
		e.AddDetail(d)
		return nil, e
	}
	return nil, nil
}

func New() (string, http.Handler) { return kilnpbconnect.NewCratesHandler(&server{}) }
