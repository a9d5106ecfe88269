// This service leaves only the errors below 500 to ogen's own handler.
package main

import (
	"context"
	"database/sql"
	"example.com/stacks/gen/ogenapi"
	"github.com/ogen-go/ogen/ogenerrors"
	"net/http"
)

var db *sql.DB

type h struct{}

func (h) ShowLabel(ctx context.Context, p ogenapi.ShowLabelParams) (ogenapi.ShowLabelRes, error) {
	return nil, db.Ping()
}

func onErr(ctx context.Context, w http.ResponseWriter, r *http.Request, err error) {
	if ogenerrors.ErrorCode(err) >= 500 {
		http.Error(w, "internal", 500)
		return
	}
	ogenerrors.DefaultErrorHandler(ctx, w, r, err)
}

func main() {
	s, _ := ogenapi.NewServer(h{}, ogenapi.WithErrorHandler(onErr))
	http.ListenAndServe("", s)
}
