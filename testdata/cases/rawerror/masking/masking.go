// Package masking must stay silent: a middleware replaces every error before fiber's default handler gets it.
package masking

import (
	"database/sql"
	"log"

	"github.com/gofiber/fiber/v2"
)

func mask(c *fiber.Ctx) error {
	if err := c.Next(); err != nil {
		log.Print(err)
		return fiber.ErrInternalServerError
	}
	return nil
}

func App(db *sql.DB) *fiber.App {
	app := fiber.New()
	app.Use(mask)
	app.Get("/", func(*fiber.Ctx) error { return db.Ping() })
	return app
}
