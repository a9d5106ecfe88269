package frameworks

import (
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"

	"example.com/cases/shop"
)

func Echo5(c *echo.Context) error {
	if shop.Reserve(4) != nil {
		return c.String(500, "internal error") // want "blanket500"
	}
	return nil
}

func Fiber3(c fiber.Ctx) error {
	if shop.Reserve(4) != nil {
		return c.SendStatus(fiber.StatusInternalServerError) // want "blanket500"
	}
	return nil
}
