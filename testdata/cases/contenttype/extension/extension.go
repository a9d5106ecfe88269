// Package extension uses fiber's Type, which takes a file extension and not a media type.
package extension

import "github.com/gofiber/fiber/v2"

func MediaType(c *fiber.Ctx) error {
	return c.Status(410).Type("application/problem+json").SendString(`{"title":"Gone"}`) // want `application/octet-stream`
}

func JSON(c *fiber.Ctx) error {
	return c.Status(410).Type("json").SendString(`{"title":"Gone"}`) // want `application/json`
}

func Page(c *fiber.Ctx) error {
	return c.Status(410).Type("html").SendString("Gone")
}
