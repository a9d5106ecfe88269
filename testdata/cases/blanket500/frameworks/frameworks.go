package frameworks

import (
	"context"

	"github.com/danielgtaylor/huma/v2"
	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func Gin(c *gin.Context) {
	if shop.Save() != nil {
		c.AbortWithStatus(500)
	} else if _, err := shop.Find(c.Param("id")); err != nil {
		c.JSON(500, gin.H{"error": "internal error"}) // want "blanket500"
	}
}

func Echo4(c echo.Context) error {
	if _, err := shop.Find(c.Param("id")); err != nil {
		return c.NoContent(500) // want "blanket500"
	}
	if err := shop.Reserve(4); err != nil {
		return echo.NewHTTPError(500, "internal error") // want "blanket500"
	}
	return nil
}

func Fiber2(c *fiber.Ctx) error {
	if _, err := shop.Find(c.Params("id")); err != nil {
		return c.Status(500).SendString("internal error") // want "blanket500"
	}
	return nil
}

func Huma(context.Context, *struct{}) (*struct{}, error) {
	if _, err := shop.Find("1"); err != nil {
		return nil, huma.Error500InternalServerError("internal error") // want "blanket500"
	}
	return nil, nil
}
