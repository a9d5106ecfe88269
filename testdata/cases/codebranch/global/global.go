package global

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

type ErrorCode string

const CodeOrderMissing ErrorCode = "ORDER_NOT_FOUND"

type DomainError struct{ Code ErrorCode }

func (e *DomainError) Error() string { return string(e.Code) }

type Handler func(http.ResponseWriter, *http.Request) error

func (h Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := h(w, r)
	if err == nil || errors.Is(err, context.Canceled) {
		return
	}
	var domain *DomainError
	if errors.As(err, &domain) {
		if domain.Code == CodeOrderMissing { // want "codebranch"
			w.WriteHeader(404)
			return
		}
		if strings.HasPrefix(string(domain.Code), "MEMBER_") { // want "codebranch"
			w.WriteHeader(409)
			return
		}
	}
	if errors.Is(err, shop.ErrShipped) { // want "codebranch"
		w.WriteHeader(409)
		return
	}
	w.WriteHeader(statusOf(err))
}

func statusOf(err error) int {
	if errors.Is(err, shop.ErrNotFound) {
		return 404
	}
	return 500
}

func Install(e *echo.Echo) { e.HTTPErrorHandler = onError }

func onError(err error, c echo.Context) {
	switch err.(type) {
	case *echo.HTTPError:
		c.NoContent(400)
	case *shop.StockError: // want "codebranch"
		c.NoContent(409)
	default:
		c.NoContent(statusOf(err))
	}
}

func OrdinaryHandler(w http.ResponseWriter, r *http.Request) {
	if errors.Is(new(shop.Order).Cancel(), shop.ErrShipped) {
		w.WriteHeader(409)
	}
}
