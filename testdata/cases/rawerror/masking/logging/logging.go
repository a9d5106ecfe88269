// Package logging has a middleware that only logs the error, which then goes to the client.
package logging

import (
	"database/sql"
	"log"

	"github.com/gofiber/fiber/v2"
)

func record(c *fiber.Ctx) error {
	err := c.Next()
	log.Print(err)
	return err
}

func App(db *sql.DB) *fiber.App {
	app := fiber.New()
	app.Use(record)
	app.Get("/", func(*fiber.Ctx) error { return db.Ping() }) // want "rawerror"
	return app
}
