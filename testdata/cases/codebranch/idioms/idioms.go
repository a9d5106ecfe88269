// Package idioms has global handlers in the shapes that people give them.
package idioms

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

type Handler func(http.ResponseWriter, *http.Request) error

func (h Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := h(w, r)
	switch {
	case err == nil, errors.Is(err, context.Canceled), errors.Is(err, http.ErrHandlerTimeout):
	case isMissing(err):
		w.WriteHeader(404)
	case isTemporary(err):
		w.WriteHeader(503)
	default:
		w.WriteHeader(statusOf(err))
	}
}

func isMissing(err error) bool { return errors.Is(err, shop.ErrNotFound) }

func isTemporary(err error) bool {
	var t interface{ Temporary() bool }
	return errors.As(err, &t) && t.Temporary()
}

var conflicts = []error{shop.ErrShipped}

func statusOf(err error) int {
	if slices.ContainsFunc(conflicts, func(target error) bool { return errors.Is(err, target) }) {
		return 409
	}
	return 500
}

type Server struct{ statuses map[error]int }

func (s *Server) onError(err error, c echo.Context) {
	for target, status := range s.statuses {
		if errors.Is(err, target) {
			c.NoContent(status)
			return
		}
	}
	if errors.Is(err, echo.ErrNotFound) {
		c.NoContent(404)
	} else if errors.Is(err, shop.ErrShipped) { // want "codebranch"
		c.NoContent(409)
	}
}

func (s *Server) Echo() *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = s.onError
	return e
}

// Authenticate is no global handler: the error is its own.
func Authenticate(find func(*http.Request) (*shop.Order, error), next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := find(r); errors.Is(err, shop.ErrNotFound) {
			w.WriteHeader(401)
			return
		}
		next.ServeHTTP(w, r)
	})
}

var ErrLater = errors.New("the answer comes later")

// Async is no global handler either: it turns one signal into a success.
func Async(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		err := next(c)
		if errors.Is(err, ErrLater) {
			return c.NoContent(202)
		}
		return err
	}
}
