package frameworks

import (
	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/rfc"
)

const code = "ORDER_GONE"

func Gin(c *gin.Context) {
	c.Header("Content-Type", rfc.MediaType)
	if c.IsWebsocket() {
		c.JSON(410, rfc.Problem{Status: 410, Code: code}) // want "codeheader"
		return
	}
	c.Header("X-Error-Code", code)
	c.JSON(410, rfc.Problem{Status: 410, Code: code})
}

func Echo4(c echo.Context) error {
	c.Response().Header().Set("Content-Type", rfc.MediaType)
	c.Response().Header().Set("X-Error-Code", code)
	if c.IsTLS() {
		return c.JSON(404, rfc.Problem{Status: 404, Code: "ORDER_NOT_FOUND"}) // want "codeheader"
	}
	return c.JSON(410, rfc.Problem{Status: 410, Code: code})
}

func Fiber2(c *fiber.Ctx) error {
	err := c.Status(410).JSON(rfc.Problem{Status: 410, Code: code}, rfc.MediaType)
	c.Set("X-Error-Code", code) // in time, since fiber sends after the chain
	return err
}
