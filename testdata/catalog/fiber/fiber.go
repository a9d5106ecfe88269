package fiber

import (
	"net/http"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/adaptor"

	"example.com/catalog/api"
	"example.com/catalog/shop"
)

func New() http.Handler {
	s := shop.NewService()
	app := fiber.New(fiber.Config{ErrorHandler: answer})
	app.Get("/warm", do(s.Warm))
	app.Use(guard(9, shop.Throttled))
	app.Use("/v1/stock", guard(6, shop.Invalid))
	v1 := app.Group("/v1", guard(8, shop.Unauthorized))
	v1.Route("/orders", func(orders fiber.Router) {
		orders.Get("/", do(s.Get))
		orders.Delete("/:id", guard(7, shop.Forbidden), do(s.Archive))
	})
	app.Post("/v1/pay", do(s.Pay))
	stock := fiber.New()
	stock.Post("/reserve", do(s.Reserve))
	v1.Mount("/stock", stock)
	return adaptor.FiberApp(app)
}

func answer(c *fiber.Ctx, err error) error {
	p := api.ProblemOf(err)
	return c.Status(p.Status).JSON(p)
}

func do(work func(shop.Case) error) fiber.Handler {
	return func(c *fiber.Ctx) error { return work(api.Parse(c.Get("X-Case"))) }
}

func guard(failing shop.Case, code shop.ErrorCode) fiber.Handler {
	return func(c *fiber.Ctx) error {
		if err := shop.Check(api.Parse(c.Get("X-Case")), failing, code); err != nil {
			return err
		}
		return c.Next()
	}
}
