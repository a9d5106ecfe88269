package frameworks

import (
	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v4"
)

const problemJSON = "application/problem+json"

var body = map[string]any{"title": "Bad Request", "status": 400}

func GinPlain(c *gin.Context) {
	c.JSON(400, body) // want "wrong.*contenttype"
}

func GinGood(c *gin.Context) {
	c.Header("Content-Type", problemJSON)
	c.JSON(400, body)
}

func GinAfterBind(c *gin.Context) {
	var in struct{ Name string }
	if c.BindJSON(&in) != nil {
		c.Header("Content-Type", problemJSON)
		c.JSON(400, body) // want "too late.*contenttype"
	}
}

func EchoGood(c echo.Context) error {
	c.Response().Header().Set(echo.HeaderContentType, problemJSON)
	return c.JSON(400, body)
}

func EchoPlain(c echo.Context) error {
	return c.String(400, "bad") // want "wrong.*contenttype"
}

func FiberOverwritten(c fiber.Ctx) error {
	c.Set("Content-Type", problemJSON)
	return c.Status(400).JSON(body) // want "overwritten.*contenttype"
}

func FiberGood(c fiber.Ctx) error { return c.Status(400).JSON(body, problemJSON) }
