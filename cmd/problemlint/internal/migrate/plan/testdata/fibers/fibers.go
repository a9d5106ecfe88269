package fibers

import (
	"github.com/gofiber/fiber/v2"

	"example.com/cases/store"
)

func Get(c *fiber.Ctx) error {
	order, err := store.Load(c.Params("id"))
	if err != nil {
		return c.Status(fiber.StatusInternalServerError).JSON(fiber.Map{"error": err.Error(), "ok": false})
	}
	if err := store.Delete("a"); err != nil {
		return fiber.NewError(fiber.StatusConflict, err.Error())
	}
	if len(order) == 0 {
		c.Status(fiber.StatusNotFound)
		return c.SendString("empty")
	}
	if len(order) == 1 {
		return c.SendStatus(fiber.StatusForbidden)
	}
	return c.Send(order)
}

func remove(id string) error {
	if err := store.Delete(id); err != nil {
		return fiber.NewError(fiber.StatusBadGateway, "cannot remove: "+err.Error())
	}
	return nil
}

func teapot(c *fiber.Ctx) error {
	return c.Status(fiber.StatusTeapot).SendString("no coffee") // left
}

func Brew(c *fiber.Ctx) error {
	_ = teapot(c)
	c.Set("Brewed", "no")
	return nil
}
