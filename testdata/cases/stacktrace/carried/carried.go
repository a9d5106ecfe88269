// Package carried puts a stack in an error that a framework carries.
package carried

import (
	"fmt"
	"runtime/debug"

	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"
)

func rescue(c *fiber.Ctx) (err error) {
	defer func() {
		if recover() != nil {
			err = fmt.Errorf("panic: %s", debug.Stack())
		}
	}()
	return c.Next() // want "default error handler.*stacktrace"
}

func Fiber() *fiber.App {
	app := fiber.New()
	app.Use(rescue)
	return app
}

func rescuing(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			if recover() != nil {
				err = fmt.Errorf("panic: %s", debug.Stack())
			}
		}()
		return next(c)
	}
}

func Echo() *echo.Echo {
	e := echo.New()
	e.Use(rescuing)
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		c.String(500, err.Error()) // want "stacktrace"
	}
	return e
}
