// Package wrapped must be reported: these tests cannot match, so a 4xx becomes a 500.
// The errors arrive wrapped, or in echo v5 the router's 404 is no *HTTPError. errors.Is stays silent.
package wrapped

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v5"
)

var ErrNoGlaze = errors.New("no such glaze")

type BusyError struct{ Kiln string }

func (b *BusyError) Error() string { return b.Kiln + " is busy" }

func book(glaze string) error {
	if glaze == "" {
		return fmt.Errorf("booking: %w", ErrNoGlaze)
	}
	return fmt.Errorf("booking: %w", &BusyError{"north"})
}

func Book(w http.ResponseWriter, r *http.Request) {
	err := book(r.PathValue("glaze"))
	if err == ErrNoGlaze { // want "deadmatch"
		w.WriteHeader(http.StatusNotFound)
	} else if _, busy := err.(*BusyError); busy { // want "deadmatch"
		w.WriteHeader(http.StatusConflict)
	} else if err != nil {
		w.WriteHeader(http.StatusInternalServerError)
	}
}

func Mended(w http.ResponseWriter, r *http.Request) {
	if errors.Is(book(r.PathValue("glaze")), ErrNoGlaze) {
		w.WriteHeader(http.StatusNotFound)
	}
}

func App() *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = func(c *echo.Context, fault error) {
		answer := http.StatusInternalServerError
		if known, is := fault.(*echo.HTTPError); is { // want "deadmatch"
			answer = known.Code
		}
		c.NoContent(answer)
	}
	return e
}
