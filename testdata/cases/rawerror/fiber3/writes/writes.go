package writes

import (
	"strconv"

	"github.com/gofiber/fiber/v3"

	"example.com/cases/shop"
)

func Writes(c fiber.Ctx) error {
	if err := c.Bind().Body(new(shop.Order)); err != nil {
		return fiber.NewError(400, err.Error())
	}
	if _, err := strconv.Atoi(c.Params("id")); err != nil {
		return c.Status(400).SendString(err.Error())
	}
	err := shop.Save()
	if err == nil {
		return c.SendStatus(204)
	}
	switch c.Params("call") {
	case "json":
		return c.Status(500).JSON(fiber.Map{"error": err.Error()}) // want "rawerror"
	case "res":
		return c.Res().SendString(err.Error()) // want "rawerror"
	case "redirect":
		return c.Redirect().To("/?error=" + err.Error()) // want "rawerror"
	case "formatted":
		return fiber.NewErrorf(500, "save: %v", err) // want "rawerror"
	}
	return fiber.NewError(500, "save failed")
}
