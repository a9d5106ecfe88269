package frameworks

import (
	"fmt"
	"net/http"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/adaptor"
	fiber3 "github.com/gofiber/fiber/v3"
	adaptor3 "github.com/gofiber/fiber/v3/middleware/adaptor"
)

func onFiber() http.Handler {
	app := fiber.New()
	app.Post("/fiber/body", func(c *fiber.Ctx) error { return c.BodyParser(new(order)) })
	app.Get("/fiber/query", func(c *fiber.Ctx) error { return c.QueryParser(new(order)) })
	app.Get("/fiber/wrapped", func(*fiber.Ctx) error { return fmt.Errorf("order: %w", fiber.ErrNotFound) })

	hooked := fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, _ error) error { return c.SendStatus(http.StatusTeapot) }})
	hooked.Get("/plain", func(*fiber.Ctx) error { return errPlain })
	app.Mount("/fiber/hooked", hooked)
	app.Use(func(c *fiber.Ctx) error { return c.SendStatus(http.StatusGone) })
	return adaptor.FiberApp(app)
}

func onFiber3() http.Handler {
	app := fiber3.New(fiber3.Config{
		StructValidator: strict{fiber3.ErrConflict},
	})
	app.Post("/fiber3/body", func(c fiber3.Ctx) error { return c.Bind().Body(new(order)) })
	app.Post("/fiber3/handled", func(c fiber3.Ctx) error { return c.Bind().WithAutoHandling().JSON(new(order)) })
	mounted := fiber3.New()
	mounted.Get("/gone", func(fiber3.Ctx) error { return fiber3.ErrGone })
	app.Use("/fiber3/mounted", mounted)
	return adaptor3.FiberApp(app)
}
