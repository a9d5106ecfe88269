// Package gokit is a go-kit service. One route has its own error encoder; the others keep the default.
package gokit

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"strconv"

	kithttp "github.com/go-kit/kit/transport/http"

	"example.com/stacks/depot"
)

type crates struct{ store depot.Store }

type reply struct {
	Label string `json:"label,omitempty"`
	Err   string `json:"err,omitempty"`
}

// New builds the service.
func New(store depot.Store) http.Handler {
	mux, c := http.NewServeMux(), crates{store}
	mux.Handle("/show", kithttp.NewServer(c.show, decodeID, kithttp.EncodeJSONResponse))
	mux.Handle("/weigh", kithttp.NewServer(c.weigh, decodeID, kithttp.EncodeJSONResponse))
	mux.Handle("/audit", kithttp.NewServer(c.audit, decodeID, kithttp.EncodeJSONResponse, kithttp.ServerErrorEncoder(encodeError)))
	mux.Handle("/peek", kithttp.NewServer(c.peek, decodeID, kithttp.EncodeJSONResponse))
	mux.Handle("/count", kithttp.NewServer(c.count, decodeLimit, kithttp.EncodeJSONResponse))
	return mux
}

func decodeID(_ context.Context, r *http.Request) (any, error) { return r.FormValue("id"), nil }

func decodeLimit(_ context.Context, r *http.Request) (any, error) {
	n, err := strconv.Atoi(r.FormValue("limit"))
	if err != nil {
		return nil, err
	}
	return n, nil
}

func encodeError(_ context.Context, err error, w http.ResponseWriter) {
	w.WriteHeader(http.StatusInternalServerError)
	json.NewEncoder(w).Encode(map[string]string{"error": err.Error()}) // want "rawerror"
}

func (c crates) show(_ context.Context, id any) (any, error) {
	label, err := c.store.Label(id.(string))
	if err != nil {
		return nil, err // want "rawerror"
	}
	return reply{Label: label}, nil
}

func (c crates) weigh(_ context.Context, id any) (any, error) {
	label, err := c.store.Label(id.(string))
	if err != nil {
		return reply{Err: err.Error()}, nil // want "rawerror"
	}
	return reply{Label: label}, nil
}

func (c crates) audit(_ context.Context, id any) (any, error) {
	label, err := c.store.Label(id.(string))
	if err != nil {
		return nil, err
	}
	return reply{Label: label}, nil
}

func (c crates) peek(_ context.Context, id any) (any, error) {
	label, err := c.store.Label(id.(string))
	if err != nil {
		slog.Error("peek", "cause", err)
		return nil, errors.New("try again later")
	}
	return reply{Label: label}, nil
}

func (c crates) count(_ context.Context, n any) (any, error) { return n, nil }
