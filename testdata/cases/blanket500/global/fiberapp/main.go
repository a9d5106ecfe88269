package main

import (
	"github.com/gofiber/fiber/v3"

	"example.com/cases/shop"
)

func onError(c fiber.Ctx, err error) error { return c.SendStatus(500) }

func main() {
	app := fiber.New(fiber.Config{ErrorHandler: onError}) // want "ErrShipped.*blanket500"
	app.Post("/cancel", func(fiber.Ctx) error { return shop.Cancel(new(shop.Order)) })
	app.Listen("127.0.0.1:0")
}
