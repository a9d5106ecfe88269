package frameworks

import "github.com/gofiber/fiber/v2"

func Fiber2(c *fiber.Ctx) error {
	switch c.Params("call") {
	case "json":
		return c.Status(404).JSON(body) // want "wrong.*contenttype"
	case "second argument":
		return c.Status(404).JSON(body, problemJSON)
	case "set before json":
		c.Set(fiber.HeaderContentType, problemJSON)
		return c.Status(404).JSON(body) // want "overwritten.*contenttype"
	case "set after json":
		err := c.Status(404).JSON(body)
		c.Set(fiber.HeaderContentType, problemJSON)
		return err
	case "set before send":
		c.Set(fiber.HeaderContentType, problemJSON)
		return c.Status(404).Send([]byte("{}"))
	case "string":
		return c.Status(404).SendString("missing") // want "contenttype"
	case "status apart":
		c.Status(404) // want "wrong.*contenttype"
		return c.JSON(body)
	case "status text as the body":
		return c.SendStatus(404) // want "contenttype"
	case "page":
		return c.Status(404).Type("html").SendString("<h1>Not found</h1>")
	case "no body":
		c.Status(404)
		return nil
	case "left to the global handler":
		return fiber.ErrNotFound
	}
	return c.SendStatus(204)
}
