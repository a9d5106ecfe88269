// Package custom replaces each framework's default handler.
package custom

import (
	"errors"

	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/rfc"
)

func install(e *echo.Echo) {
	e.HTTPErrorHandler = func(err error, c echo.Context) { c.Blob(500, rfc.MediaType, []byte("{}")) }
}

func Echo4() {
	e := echo.New()
	install(e)
	e.Start("127.0.0.1:0")
}

func Fiber2() {
	app := fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, err error) error {
		status := fiber.StatusInternalServerError
		if known, ok := errors.AsType[*fiber.Error](err); ok {
			status = known.Code
		}
		return c.Status(status).JSON(rfc.Problem{Status: status}) // want "wrong.*contenttype"
	}})
	app.Listen("127.0.0.1:0")
}
