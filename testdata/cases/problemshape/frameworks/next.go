package frameworks

import (
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"

	"example.com/cases/rfc"
)

func Echo5(c *echo.Context) error {
	c.Response().Header().Set("Content-Type", rfc.MediaType)
	if c.IsTLS() {
		return c.JSON(400, &echo.ProblemError{Type: "/problems/gone", Title: "Gone", Status: 410}) // want "problemshape"
	}
	return c.JSON(410, &echo.ProblemError{Type: "/problems/gone", Title: "Gone", Status: 410})
}

func Fiber3(c fiber.Ctx) error {
	if c.Secure() {
		return c.Status(410).JSON(fiber.Map{"error": "gone"}, rfc.MediaType) // want "problemshape"
	}
	return c.Status(410).JSON(fiber.Map{"error": "gone"})
}
