// Package spellings says 500 without writing the number at the call.
package spellings

import (
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func cancel(id string) error {
	if id == "" {
		return shop.ErrNotFound
	}
	return shop.Cancel(new(shop.Order))
}

func Sentinel(c echo.Context) error {
	if err := cancel(c.Param("id")); err != nil {
		return echo.ErrInternalServerError // want "blanket500"
	}
	return nil
}

func Variable(w http.ResponseWriter, r *http.Request) {
	if err := cancel(r.PathValue("id")); err != nil {
		status := http.StatusInternalServerError
		if errors.Is(err, shop.ErrNotFound) {
			status = http.StatusNotFound
		}
		http.Error(w, "cannot cancel", status) // want "ErrShipped.*blanket500"
	}
}

func Whole(w http.ResponseWriter, r *http.Request) {
	if err := cancel(r.PathValue("id")); err != nil {
		status := http.StatusInternalServerError
		if errors.Is(err, shop.ErrNotFound) || errors.Is(err, shop.ErrShipped) {
			status = http.StatusConflict
		}
		http.Error(w, "cannot cancel", status)
	}
}

func statusOf(err error) int {
	if errors.Is(err, shop.ErrNotFound) {
		return http.StatusNotFound
	}
	return http.StatusInternalServerError
}

func Mapped(c echo.Context) error {
	if err := cancel(c.Param("id")); err != nil {
		return echo.NewHTTPError(statusOf(err)) // want "ErrShipped.*blanket500"
	}
	return nil
}
