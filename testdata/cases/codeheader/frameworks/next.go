package frameworks

import (
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"

	"example.com/cases/rfc"
)

func Echo5(c *echo.Context) error {
	c.Response().Header().Set("Content-Type", rfc.MediaType)
	return c.JSON(410, rfc.Problem{Status: 410, Code: code}) // want "codeheader"
}

func Fiber3(c fiber.Ctx) error {
	if c.Secure() {
		return c.Status(410).JSON(rfc.Problem{Status: 410, Code: code}, rfc.MediaType) // want "codeheader"
	}
	c.Set("X-Error-Code", code)
	return c.Status(410).JSON(rfc.Problem{Status: 410, Code: code}, rfc.MediaType)
}
