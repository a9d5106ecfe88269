// Package helperlogs adds a detail ahead of the helper that logs the response.
package helperlogs

import (
	"database/sql"
	"log/slog"
	"net/http"
)

var db *sql.DB

func serverError(w http.ResponseWriter, err error) {
	slog.Error("failed", "err", err)
	w.WriteHeader(500)
}

func H(w http.ResponseWriter, r *http.Request) {
	if err := db.Ping(); err != nil {
		slog.Debug("query", "q", "select")
		serverError(w, err)
		return
	}
	w.WriteHeader(204)
}
