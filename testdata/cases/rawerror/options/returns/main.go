package main

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func save(c echo.Context) error {
	if err := shop.Save(); err != nil {
		return err // want "rawerror"
	}
	if err := shop.Save(); err != nil {
		return echo.NewHTTPError(500, "save failed").SetInternal(err)
	}
	return c.NoContent(204)
}

func main() {
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) { c.NoContent(500) }
	e.PUT("/", save)
	e.Start("127.0.0.1:0")
}
