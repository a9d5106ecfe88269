package rawerror

import (
	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v4"
)

func Gin(c *gin.Context) {
	if err := save("a"); err != nil {
		c.JSON(500, gin.H{"error": err.Error()})
	} else if err := save("b"); err != nil {
		c.String(500, "cannot save the order: %v", err)
	}
}

func Echo(c echo.Context) error {
	if err := save("a"); err != nil {
		return echo.NewHTTPError(500, err.Error()).SetInternal(err)
	}
	return nil
}

func Fiber(c *fiber.Ctx) error {
	if err := save("a"); err != nil {
		return c.Status(500).SendString(err.Error())
	}
	return nil
}

func Fiber3(c fiber3.Ctx) error {
	if err := save("a"); err != nil {
		return fiber3.NewError(fiber3.StatusServiceUnavailable, err.Error())
	}
	return nil
}
