package frameworks

import (
	"log/slog"

	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"

	"example.com/cases/shop"
)

func Echo5(c *echo.Context) error {
	if err := shop.Save(); err != nil {
		c.Logger().Warn("save", "err", err) // want "loglevel"
		return c.NoContent(500)
	}
	return nil
}

func Fiber3(c fiber.Ctx) error {
	if err := shop.Reserve(4); err != nil {
		slog.Warn("reserve", "err", err)
		return c.SendStatus(409)
	}
	return nil
}
