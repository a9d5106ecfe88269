package stacks

import (
	"net/http"
	"testing"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
	"github.com/gorilla/mux"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/problem"
)

func TestChi(t *testing.T) {
	conformance.Run(t, conformance.Target{Start: func(t *testing.T, app conformance.App) string {
		problems := app.Problems
		router := chi.NewRouter()
		router.Use(problems.Middleware)

		compress := middleware.Compress(5, problem.MediaTypeJSON, "text/plain")
		if app.GzipInside {
			router.Use(compress)
		}
		router.Use(app.Inner)
		for _, route := range app.Routes {
			router.Method(route.Method, route.Path, app.Handler(route))
		}
		if app.GzipOutside {
			return app.Serve(t, compress(router))
		}
		return app.Serve(t, router)
	}})
}

func TestGorilla(t *testing.T) {
	conformance.Run(t, conformance.Target{Start: func(t *testing.T, app conformance.App) string {
		problems := app.Problems
		router := mux.NewRouter()
		router.MethodNotAllowedHandler = problems.Func(func(w http.ResponseWriter, r *http.Request) error {
			for _, method := range []string{"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"} {
				probe, match := r.Clone(r.Context()), new(mux.RouteMatch)
				if probe.Method = method; router.Match(probe, match) && match.MatchErr == nil {
					w.Header().Add("Allow", method)
				}
			}
			return errcode.MethodNotAllowed
		})
		handler := problems.Middleware(router)

		router.Use(app.Inner)
		for _, route := range app.Routes {
			router.Handle(route.Path, app.Handler(route)).Methods(route.Method)
		}
		if app.GzipOutside || app.GzipInside {
			handler = app.Recovering(router)
		}
		return app.Serve(t, handler)
	}})
}
