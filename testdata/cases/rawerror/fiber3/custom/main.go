package main

import (
	"log"

	"github.com/gofiber/fiber/v3"

	"example.com/cases/shop"
)

func main() {
	var config fiber.Config
	config.ErrorHandler = func(c fiber.Ctx, err error) error {
		log.Print(err)
		return c.SendStatus(500)
	}
	app := fiber.New(config)
	app.Put("/", func(c fiber.Ctx) error { return shop.Save() })
	app.Listen("127.0.0.1:0")
}
