package lasterror

import "github.com/gofiber/fiber/v2"

func forward(c *fiber.Ctx) error {
	if _, err := db.Exec("begin"); err != nil {
		return err
	}
	err := db.Ping()
	if err != nil {
		c.Status(fiber.StatusBadGateway).SendString("no upstream")
	}
	return err
}

// Replaces sends one response, since fiber holds the first until the handler returns.
func Replaces(c *fiber.Ctx) error {
	if err := forward(c); err != nil {
		return c.Status(fiber.StatusInternalServerError).SendString("failed")
	}
	return nil
}
