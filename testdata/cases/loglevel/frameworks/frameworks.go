package frameworks

import (
	"context"
	"log/slog"

	"github.com/danielgtaylor/huma/v2"
	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func Gin(c *gin.Context) {
	if err := c.ShouldBind(new(shop.Order)); err != nil {
		slog.Error("bad body", "err", err) // want "loglevel"
		c.JSON(400, gin.H{"error": "bad body"})
	} else if err := shop.Save(); err != nil {
		slog.Error("save", "err", err)
		c.AbortWithStatus(500)
	}
}

func Echo4(c echo.Context) error {
	if _, err := shop.Find(c.Param("id")); err != nil {
		slog.Error("missing", "err", err) // want "loglevel"
		return echo.NewHTTPError(404, "missing")
	}
	return c.NoContent(204)
}

func Fiber2(c *fiber.Ctx) error {
	if err := shop.Save(); err != nil {
		slog.Debug("save", "err", err) // want "loglevel"
		return c.Status(500).SendString("failed")
	}
	return nil
}

func Huma(context.Context, *struct{}) (*struct{}, error) {
	if err := shop.Reserve(4); err != nil {
		slog.Error("reserve", "err", err) // want "loglevel"
		return nil, huma.Error409Conflict("sold out")
	}
	return nil, nil
}
