package frameworks

import (
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"

	"example.com/cases/shop"
)

func Echo5(c *echo.Context) error {
	if c.QueryParam("id") == "" {
		return c.NoContent(400)
	}
	if shop.Save() != nil {
		c.NoContent(500) // want "missingreturn"
	}
	return c.NoContent(204)
}

func Fiber3(c fiber.Ctx) error {
	if c.Query("id") == "" {
		return c.Status(400).SendString("id is required")
	}
	if c.Get("Authorization") == "" {
		c.Status(401).SendString("denied") // want "missingreturn"
	}
	return c.Next()
}
