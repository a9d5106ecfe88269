package writes

import (
	"encoding/json"
	"fmt"

	"github.com/gofiber/fiber/v2"

	"example.com/cases/shop"
)

func Writes(c *fiber.Ctx) error {
	err := shop.Save()
	if err == nil {
		return c.SendStatus(204)
	}
	switch c.Params("call") {
	case "json":
		return c.Status(500).JSON(fiber.Map{"error": err.Error()}) // want "rawerror"
	case "string":
		return c.Status(500).SendString(err.Error()) // want "rawerror"
	case "bytes":
		return c.Send([]byte(err.Error())) // want "rawerror"
	case "redirect":
		return c.Redirect("/?error=" + err.Error()) // want "rawerror"
	case "message":
		return fiber.NewError(500, err.Error()) // want "rawerror"
	case "literal":
		return &fiber.Error{Code: 500, Message: err.Error()} // want "rawerror"
	case "header":
		c.Set("X-Reason", err.Error()) // want "rawerror"
	case "writer":
		fmt.Fprint(c, err) // want "rawerror"
	case "stored":
		c.Locals("failure", err.Error())
	}
	return nil
}

func Input(c *fiber.Ctx) error {
	var in struct{ Name string }
	if err := c.BodyParser(&in); err != nil {
		return fiber.NewError(400, err.Error())
	}
	if err := c.QueryParser(&in); err != nil {
		return c.Status(422).SendString(err.Error())
	}
	if _, err := c.ParamsInt("id"); err != nil {
		return fiber.NewError(400, err.Error())
	}
	if err := json.Unmarshal(c.Body(), &in); err != nil {
		return fiber.NewError(400, err.Error())
	}
	return nil
}
