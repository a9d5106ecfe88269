package levels

import (
	"log/slog"
	"net/http"
)

func Handle(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case "A":
		slog.Error("missing") // want "loglevel"
		w.WriteHeader(404)
	case "B":
		slog.Debug("missing")
		w.WriteHeader(404)
	case "C":
		slog.WarnContext(r.Context(), "conflict")
		w.WriteHeader(409)
	case "D":
		slog.Warn("database down") // want "loglevel"
		w.WriteHeader(500)
	case "E":
		slog.Error("database down")
		w.WriteHeader(500)
	}
}
