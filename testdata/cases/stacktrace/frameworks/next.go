package frameworks

import (
	"errors"
	"runtime/debug"

	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"
)

func Echo5(c *echo.Context) error {
	if c.IsTLS() {
		return &echo.ProblemError{Status: 500, Detail: string(debug.Stack())} // want "stacktrace"
	}
	return echo.NewHTTPError(500, "failed").Wrap(errors.New(string(debug.Stack())))
}

func Fiber3(c fiber.Ctx) error {
	fiber.Locals(c, "stack", debug.Stack())
	return fiber.NewError(500, string(debug.Stack())) // want "stacktrace"
}
