// Routes in fiber v3 accept many shapes of handler.
package main

import (
	"fmt"
	"net/http"

	"github.com/gofiber/fiber/v3"

	"example.com/cases/shop"
)

func main() {
	app := fiber.New()
	app.Put("/native", func(c fiber.Ctx) error {
		return shop.Save() // want "rawerror"
	})
	app.Put("/express", func(req fiber.Req, res fiber.Res) error {
		return shop.Save() // want "rawerror"
	})
	app.Put("/void", func(c fiber.Ctx) {
		c.SendString(shop.Save().Error()) // want "rawerror"
	})
	app.Put("/std", func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, shop.Save()) // want "rawerror"
	})
	app.Get("/", func(c fiber.Ctx) error { return c.SendString("ok") })
	app.Listen("127.0.0.1:0")
}
