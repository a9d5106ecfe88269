// The error that echo v5's Recover returns holds the stack.
package main

import (
	"errors"

	"github.com/labstack/echo/v5"
	"github.com/labstack/echo/v5/middleware"
)

func main() {
	e := echo.New()
	e.Use(middleware.Recover())
	e.HTTPErrorHandler = func(c *echo.Context, err error) {
		if crash, ok := errors.AsType[*middleware.PanicStackError](err); ok {
			c.Blob(500, "text/plain", crash.Stack) // want "stacktrace"
		}
	}
	e.Start("127.0.0.1:0")
}
