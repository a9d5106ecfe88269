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
	return c.Status(fiber.StatusTeapot).SendString("no coffee")
}

func user(c *fiber.Ctx) (string, error) {
	if c.Get("User") == "" {
		return "", c.Status(fiber.StatusUnauthorized).SendString("sign in")
	}
	return c.Get("User"), nil
}

func Greet(c *fiber.Ctx) error {
	name, err := user(c)
	if err != nil {
		return err
	}
	return c.SendString(name)
}

func quota(c *fiber.Ctx) error {
	return c.Status(fiber.StatusTooManyRequests).SendString("slow down")
}

func Limited(c *fiber.Ctx) error {
	if err := quota(c); err != nil {
		return fiber.ErrInternalServerError
	}
	return nil
}

func Brew(c *fiber.Ctx) error {
	_ = teapot(c)
	c.Set("Brewed", "no")
	return nil
}
