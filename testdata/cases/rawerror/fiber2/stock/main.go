package main

import (
	"github.com/gofiber/fiber/v2"

	"example.com/cases/shop"
)

func save(c *fiber.Ctx) error {
	if c.Query("id") == "" {
		return fiber.ErrBadRequest
	}
	if err := shop.Save(); err != nil {
		return err // want "rawerror"
	}
	if err := shop.Save(); err != nil {
		return fiber.NewError(500, "save failed")
	}
	return c.JSON("saved")
}

func main() {
	app := fiber.New(fiber.Config{AppName: "shop"})
	app.Use(func(c *fiber.Ctx) error { return c.Next() })
	app.Put("/", save)
	app.Listen("127.0.0.1:0")
}
