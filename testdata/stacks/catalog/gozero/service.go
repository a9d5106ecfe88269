// Package gozero adds its routes as goctl does, and maps errors in a hook.
package gozero

import (
	"errors"
	"net/http"

	"github.com/zeromicro/go-zero/rest"
	"github.com/zeromicro/go-zero/rest/httpx"
)

var errSoldOut = errors.New("sold out")

func throttle(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.ContentLength > 1<<20 {
			w.WriteHeader(http.StatusTooManyRequests)
			return
		}
		next(w, r)
	}
}

func buy(w http.ResponseWriter, _ *http.Request) { httpx.Error(w, errSoldOut) }

func list(w http.ResponseWriter, _ *http.Request) { httpx.Ok(w) }

// Register adds the routes.
func Register(server *rest.Server) {
	httpx.SetErrorHandler(func(err error) (int, any) {
		if errors.Is(err, errSoldOut) {
			return http.StatusConflict, "sold out"
		}
		return http.StatusInternalServerError, "failed"
	})
	server.AddRoutes(
		rest.WithMiddlewares([]rest.Middleware{throttle}, []rest.Route{
			{Method: http.MethodPost, Path: "/buy", Handler: buy},
			{Method: http.MethodGet, Path: "/list", Handler: list},
		}...),
		rest.WithJwt("secret"), rest.WithPrefix("/v1"),
	)
}
