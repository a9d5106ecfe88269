package main

import (
	"github.com/gofiber/fiber/v2"

	"example.com/cases/rawerror/fiberapp/routes"
)

func main() {
	app := fiber.New() // want "Mount.*rawerror"
	routes.Mount(app)
	app.Listen("127.0.0.1:0")
}
