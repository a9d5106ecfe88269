// Package paths pairs log calls with the status sent on the same path.
package paths

import (
	"errors"
	"log/slog"
	"net/http"

	"example.com/cases/shop"
	"example.com/httpkit"
)

func After(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		http.Error(w, "empty", 400)
		slog.Error("empty body") // want "loglevel"
	}
}

func Progress(w http.ResponseWriter, r *http.Request) {
	slog.Info("saving")
	if err := shop.Save(); err != nil {
		slog.Error("save", "err", err)
		w.WriteHeader(500)
		return
	}
	slog.Info("saved")
	w.WriteHeader(204)
}

func ByClass(w http.ResponseWriter, status int, err error) {
	switch {
	case status >= 500:
		slog.Error("failed", "err", err)
	case status == http.StatusNotFound:
		slog.Debug("missing", "err", err)
	default:
		slog.Warn("refused", "err", err)
	}
	w.WriteHeader(status)
}

func Mapped(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); errors.Is(err, shop.ErrNotFound) {
		ByClass(w, 404, err)
	} else if err != nil {
		ByClass(w, 500, err)
	}
}

func notFound(w http.ResponseWriter, err error) {
	slog.Warn("missing", "err", err) // want "loglevel"
	w.WriteHeader(404)
}

func Helpers(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); err != nil {
		notFound(w, err)
	} else if err := shop.Save(); err != nil {
		slog.Info("save", "err", err) // want "loglevel"
		httpkit.Problem(w, 500, "internal error")
	}
}

func NoResponse() {
	if err := shop.Save(); err != nil {
		slog.Warn("will retry", "err", err)
	}
}
