// Package gozero is a go-zero REST service with no error handler set.
package gozero

import (
	"errors"
	"log/slog"
	"net/http"

	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"

	"example.com/stacks/depot"
)

type ask struct {
	Limit int `form:"limit"`
}

type note struct {
	Message string `json:"message"`
}

// Routes lists the service's routes.
func Routes(store depot.Store) []rest.Route {
	return []rest.Route{
		{Method: http.MethodGet, Path: "/show", Handler: show(store)},
		{Method: http.MethodGet, Path: "/weigh", Handler: weigh(store)},
		{Method: http.MethodGet, Path: "/audit", Handler: audit(store)},
		{Method: http.MethodGet, Path: "/peek", Handler: peek(store)},
		{Method: http.MethodGet, Path: "/count", Handler: count},
	}
}

// New builds the service.
func New(conf rest.RestConf, store depot.Store) *rest.Server {
	server := rest.MustNewServer(conf)
	server.AddRoutes(Routes(store))
	return server
}

func show(store depot.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		label, err := store.Label(r.FormValue("id"))
		if err != nil {
			httpx.ErrorCtx(r.Context(), w, err) // want "rawerror"
		} else {
			httpx.OkJsonCtx(r.Context(), w, label)
		}
	}
}

func weigh(store depot.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, err := store.Label(r.FormValue("id")); err != nil {
			httpx.WriteJsonCtx(r.Context(), w, http.StatusInternalServerError, note{err.Error()}) // want "rawerror"
		}
	}
}

func audit(store depot.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, err := store.Label(r.FormValue("id")); err != nil {
			httpx.OkJson(w, note{err.Error()}) // want "rawerror"
		}
	}
}

func peek(store depot.Store) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, err := store.Label(r.FormValue("id")); err != nil {
			slog.Error("peek", "cause", err)
			httpx.ErrorCtx(r.Context(), w, errors.New("try again later"))
		}
	}
}

func count(w http.ResponseWriter, r *http.Request) {
	var req ask
	if err := httpx.Parse(r, &req); err != nil {
		httpx.ErrorCtx(r.Context(), w, err)
		return
	}
	httpx.OkJson(w, req.Limit)
}
