// The configuration, with its custom handler, comes from another package.
package main

import (
	"github.com/gofiber/fiber/v2"

	"example.com/cases/rawerror/fiber2/custom/onerror"
	"example.com/cases/rawerror/fiberapp/routes"
	"example.com/cases/shop"
)

func main() {
	app := fiber.New(onerror.Config())
	routes.Mount(app)
	app.Put("/", func(c *fiber.Ctx) error { return shop.Save() })
	app.Listen("127.0.0.1:0")
}
