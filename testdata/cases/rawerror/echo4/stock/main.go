// Only echo's default handler serves these routes.
package main

import (
	"fmt"

	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

type api struct{}

func (api) wrapped(c echo.Context) error {
	if err := shop.Save(); err != nil {
		return fmt.Errorf("save: %w", err) // want "rawerror"
	}
	return c.JSON(200, "saved")
}

func load(id string) error {
	if id == "" {
		return echo.NewHTTPError(400, "id is required")
	}
	return nil
}

func mapped(c echo.Context) error {
	if err := load(c.Param("id")); err != nil {
		return err
	}
	if err := c.Bind(new(shop.Order)); err != nil {
		return err
	}
	if c.IsTLS() {
		return echo.ErrForbidden
	}
	err := c.String(200, "ok")
	return err
}

func passing(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error { return next(c) }
}

func main() {
	e := echo.New()
	e.Debug = false
	e.Use(passing)
	e.PUT("/a", api{}.wrapped)
	e.PUT("/b", mapped)
	e.Group("/v1").PUT("/c", func(c echo.Context) error {
		return shop.ErrShipped // want "rawerror"
	})
	e.Start("127.0.0.1:0")
}
