// Package routing has global handlers of echo v5, whose router answers with errors that are no *echo.HTTPError.
package routing

import (
	"errors"
	"log/slog"

	"github.com/labstack/echo/v5"
)

func statusOf(err error) int {
	var known *echo.HTTPError
	if errors.As(err, &known) { // want "the router's own 404 and 405 .* echo.StatusCode"
		return known.Code
	}
	return 500
}

func Misses(c *echo.Context, err error) {
	slog.Error("failed", "err", err)
	c.NoContent(statusOf(err))
}

func Reads(c *echo.Context, err error) {
	if known, ok := err.(*echo.HTTPError); ok {
		c.String(known.Code, known.Message)
	} else if status := echo.StatusCode(err); status != 0 {
		c.NoContent(status)
	}
}

func Asks(c *echo.Context, err error) {
	switch err := err.(type) {
	case *echo.HTTPError:
		c.String(err.Code, err.Message)
	case echo.HTTPStatusCoder:
		c.NoContent(err.StatusCode())
	}
}

func Names(c *echo.Context, err error) {
	if known, ok := err.(*echo.HTTPError); ok {
		c.NoContent(known.Code)
	} else if errors.Is(err, echo.ErrNotFound) || errors.Is(err, echo.ErrMethodNotAllowed) {
		c.NoContent(404)
	}
}

func Defers(c *echo.Context, err error) {
	if known, ok := err.(*echo.HTTPError); ok {
		c.NoContent(known.Code)
		return
	}
	echo.DefaultHTTPErrorHandler(false)(c, err)
}
