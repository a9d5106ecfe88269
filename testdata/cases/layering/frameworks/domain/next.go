package domain

import (
	"github.com/gofiber/fiber/v3" // want "layering"
	"github.com/labstack/echo/v5" // want "layering"
)

var ErrMissing, ErrGone = echo.ErrNotFound, fiber.ErrGone
