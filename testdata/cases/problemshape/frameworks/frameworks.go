package frameworks

import (
	"context"

	"github.com/danielgtaylor/huma/v2"
	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/rfc"
)

func Gin(c *gin.Context) {
	c.Header("Content-Type", rfc.MediaType)
	switch c.Param("body") {
	case "differs":
		c.JSON(400, rfc.Problem{Type: "/problems/gone", Title: "Gone", Status: 410}) // want "problemshape"
	case "no problem":
		c.AbortWithStatusJSON(410, gin.H{"error": "gone"}) // want "problemshape"
	default:
		c.JSON(410, gin.H{"type": "/problems/gone", "title": "Gone", "status": 410})
	}
}

func Echo4(c echo.Context) error {
	c.Response().Header().Set("Content-Type", rfc.MediaType)
	if c.IsTLS() {
		return c.JSON(410, rfc.Problem{Type: "/problems/gone", Title: c.Param("id"), Status: 410}) // want "problemshape"
	}
	return c.JSON(410, rfc.Problem{Type: "/problems/gone", Title: "Gone", Status: 410, Detail: c.Param("id")})
}

func Fiber2(c *fiber.Ctx) error {
	if c.Secure() {
		return c.JSON(rfc.Problem{Type: "/problems/gone", Title: "Gone", Status: 410}, rfc.MediaType) // want "problemshape"
	}
	return c.Status(410).JSON(rfc.Problem{Type: "/problems/gone", Title: "Gone", Status: 410}, rfc.MediaType)
}

func Huma(context.Context, *struct{}) (*struct{}, error) { return nil, huma.Error410Gone("gone") }
