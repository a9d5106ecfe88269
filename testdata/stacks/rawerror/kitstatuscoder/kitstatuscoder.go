// Package kitstatuscoder has an error that chooses its status, and whose text, which go-kit sends, is its cause's.
package kitstatuscoder

import (
	"context"
	"database/sql"
	kithttp "github.com/go-kit/kit/transport/http"
	"net/http"
)

var db *sql.DB

type apiErr struct {
	code  int
	cause error
}

func (e apiErr) Error() string { return e.cause.Error() }

func (e apiErr) StatusCode() int { return e.code }

func ep(ctx context.Context, _ any) (any, error) {
	if err := db.Ping(); err != nil {
		return nil, apiErr{503, err} // want "rawerror"
	}
	return 1, nil
}

func New() http.Handler {
	return kithttp.NewServer(ep, kithttp.NopRequestDecoder, kithttp.EncodeJSONResponse)
}
