package main

import (
	"log"

	"github.com/gofiber/fiber/v2"

	"example.com/cases/shop"
)

func main() {
	app := fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, err error) error {
		log.Print(err)
		return fiber.DefaultErrorHandler(c, err) // want "rawerror"
	}})
	app.Put("/", func(c *fiber.Ctx) error { return shop.Save() })
	app.Listen("127.0.0.1:0")
}
