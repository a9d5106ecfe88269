package onerror

import (
	"errors"

	"github.com/gofiber/fiber/v2"
)

func Handle(c *fiber.Ctx, err error) error {
	var known *fiber.Error
	if errors.As(err, &known) {
		return c.Status(known.Code).SendString(known.Message)
	}
	return fiber.DefaultErrorHandler(c, fiber.ErrInternalServerError)
}

func Config() fiber.Config { return fiber.Config{ErrorHandler: Handle} }
