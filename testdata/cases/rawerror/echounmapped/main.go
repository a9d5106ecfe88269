package main

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func cancel(c echo.Context) error {
	if err := new(shop.Order).Cancel(); err != nil {
		return err // want "rawerror"
	}
	return c.NoContent(204)
}

func get(c echo.Context) error {
	order, err := new(shop.Store).Order(c.Request().Context(), c.Param("id"))
	if err != nil && c.IsTLS() {
		return echo.NewHTTPError(500, err.Error()) // want "rawerror"
	}
	if err != nil {
		return echo.NewHTTPError(500, "lookup failed").SetInternal(err)
	}
	return c.JSON(200, order)
}

func main() {
	e := echo.New()
	e.POST("/cancel", cancel)
	e.GET("/:id", get)
	e.Start("127.0.0.1:0")
}
