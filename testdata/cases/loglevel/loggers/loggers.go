// Package loggers logs through each supported library.
package loggers

import (
	"io"
	"log"
	"log/slog"
	"net/http"

	"github.com/rs/zerolog"
	"github.com/sirupsen/logrus"
	"go.uber.org/zap"
)

func Slog(w http.ResponseWriter, r *http.Request, logger *slog.Logger) {
	switch r.PathValue("call") {
	case "method":
		logger.With("path", r.URL.Path).ErrorContext(r.Context(), "conflict") // want "loglevel"
		w.WriteHeader(409)
	case "level as an argument":
		logger.LogAttrs(r.Context(), slog.LevelWarn, "missing") // want "loglevel"
		w.WriteHeader(404)
	case "right level as an argument":
		logger.Log(r.Context(), slog.LevelError, "down")
		w.WriteHeader(503)
	case "no level":
		log.Print("missing")
		w.WriteHeader(404)
	}
}

func Zap(w http.ResponseWriter, r *http.Request, logger *zap.Logger) {
	switch r.PathValue("call") {
	case "wrong":
		logger.Error("bad body", zap.Error(io.EOF)) // want "loglevel"
		w.WriteHeader(400)
	case "sugared":
		logger.Sugar().Warnf("down: %v", io.EOF) // want "loglevel"
		w.WriteHeader(500)
	case "an error field is no level":
		logger.Warn("bad body", zap.Error(io.EOF))
		w.WriteHeader(400)
	}
}

func Zerolog(w http.ResponseWriter, r *http.Request, logger zerolog.Logger) {
	switch r.PathValue("call") {
	case "wrong":
		logger.Error().Str("path", r.URL.Path).Msg("missing") // want "loglevel"
		w.WriteHeader(404)
	case "right":
		logger.Debug().Err(io.EOF).Msg("missing")
		w.WriteHeader(404)
	}
}

func Logrus(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("call") {
	case "function":
		logrus.Errorf("denied: %s", r.URL) // want "loglevel"
		w.WriteHeader(403)
	case "entry":
		logrus.WithError(io.EOF).Info("down") // want "loglevel"
		w.WriteHeader(502)
	case "right":
		logrus.WithError(io.EOF).Warning("denied")
		w.WriteHeader(403)
	}
}
