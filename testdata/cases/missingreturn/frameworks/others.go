package frameworks

import (
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/render"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func Echo4Dropped(c echo.Context) error {
	if c.QueryParam("id") == "" {
		c.JSON(400, "id is required") // want "missingreturn"
	}
	return c.JSON(200, "ok")
}

func Echo4ErrorWritesAtOnce(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if c.Request().Header.Get("Authorization") == "" {
			c.Error(echo.ErrUnauthorized) // want "missingreturn"
		}
		return next(c)
	}
}

func Echo4Returned(c echo.Context) error {
	if c.QueryParam("id") == "" {
		return c.JSON(400, "id is required")
	}
	return c.JSON(200, "ok")
}

// requireID returns the write's result, which is nil, so its caller goes on.
func requireID(c *fiber.Ctx) error {
	if c.Query("id") == "" {
		return c.Status(400).JSON("id is required")
	}
	return nil
}

func Fiber2NilSignal(c *fiber.Ctx) error {
	if err := requireID(c); err != nil { // want "missingreturn"
		return err
	}
	return c.Status(200).JSON("ok")
}

func Fiber2Dropped(c *fiber.Ctx) error {
	if shop.Save() != nil {
		c.Status(500).JSON("failed") // want "missingreturn"
	}
	return c.JSON("ok")
}

func Fiber2Next(c *fiber.Ctx) error {
	if c.Get("Authorization") == "" {
		c.SendStatus(401) // want "missingreturn"
	}
	return c.Next()
}

func Fiber2StatusApart(c *fiber.Ctx) error {
	if shop.Save() != nil {
		c.Status(500)
		return c.JSON("failed")
	}
	return c.JSON("ok")
}

func Huma(api huma.API) {
	api.UseMiddleware(func(ctx huma.Context, next func(huma.Context)) {
		if ctx.Header("Authorization") == "" {
			huma.WriteErr(api, ctx, 401, "sign in first") // want "missingreturn"
		}
		next(ctx)
	}, func(ctx huma.Context, next func(huma.Context)) {
		if ctx.Header("X-Role") != "admin" {
			huma.WriteErr(api, ctx, 403, "denied")
			return
		}
		next(ctx)
	})
}

func Render(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		render.Status(r, 500)
		render.JSON(w, r, "failed")
		return
	}
	render.JSON(w, r, "ok")
}
