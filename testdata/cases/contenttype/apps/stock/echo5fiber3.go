package stock

import (
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"
)

func Echo5() {
	e := echo.New() // want "contenttype"
	e.GET("/", func(c *echo.Context) error { return echo.ErrNotFound })
	e.Start("127.0.0.1:0")
}

func Fiber3() {
	app := fiber.New() // want "contenttype"
	app.Get("/", func(c fiber.Ctx) error { return fiber.ErrNotFound })
	app.Listen("127.0.0.1:0")
}
