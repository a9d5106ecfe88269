package custom

import (
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"

	"example.com/cases/rfc"
)

func Echo5() {
	e := echo.New()
	e.HTTPErrorHandler = echo.ProblemDetailsHTTPErrorHandler(false)
	e.Start("127.0.0.1:0")
}

func Fiber3() {
	app := fiber.New(fiber.Config{ErrorHandler: func(c fiber.Ctx, err error) error {
		return c.Status(500).JSON(rfc.Problem{Status: 500}, rfc.MediaType)
	}})
	app.Listen("127.0.0.1:0")
}
