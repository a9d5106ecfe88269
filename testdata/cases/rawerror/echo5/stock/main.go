package main

import (
	"github.com/labstack/echo/v5"

	"example.com/cases/shop"
)

func save(c *echo.Context) error {
	if c.IsTLS() {
		return echo.ErrForbidden
	}
	if err := shop.Save(); err != nil {
		return err // want "rawerror"
	}
	if err := shop.Save(); err != nil {
		return echo.NewHTTPError(500, "failed").Wrap(err)
	}
	return c.NoContent(204)
}

func main() {
	e := echo.New()
	e.PUT("/", save)
	e.Start("127.0.0.1:0")
}
