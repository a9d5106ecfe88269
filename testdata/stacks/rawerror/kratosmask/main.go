// This service replaces every 5xx before the default encoder sees it.
package main

import (
	"database/sql"
	kerrors "github.com/go-kratos/kratos/v2/errors"
	khttp "github.com/go-kratos/kratos/v2/transport/http"
	"log/slog"
	"net/http"
)

var db *sql.DB

func enc(w http.ResponseWriter, r *http.Request, err error) {
	se := kerrors.FromError(err)
	if se.Code >= 500 {
		slog.Error("failed", "err", err)
		se = kerrors.InternalServer("INTERNAL", "internal")
	}
	khttp.DefaultErrorEncoder(w, r, se)
}

func main() {
	s := khttp.NewServer(khttp.ErrorEncoder(enc))
	s.Route("/").GET("/", func(c khttp.Context) error { return db.Ping() })
}
