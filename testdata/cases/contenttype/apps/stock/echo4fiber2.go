// Package stock keeps each framework's default handler, none of which sends a problem.
package stock

import (
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"
)

func Echo4() {
	e := echo.New() // want "contenttype"
	e.GET("/", func(c echo.Context) error { return echo.ErrNotFound })
	e.Start("127.0.0.1:0")
}

func Fiber2() {
	app := fiber.New(fiber.Config{AppName: "shop"}) // want "contenttype"
	app.Get("/", func(c *fiber.Ctx) error { return fiber.ErrNotFound })
	app.Listen("127.0.0.1:0")
}
