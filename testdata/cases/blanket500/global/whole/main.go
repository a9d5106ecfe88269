package main

import (
	"errors"

	"github.com/labstack/echo/v4"

	"example.com/cases/blanket500/global/routes"
	"example.com/cases/shop"
)

func statusOf(err error) int {
	if errors.Is(err, shop.ErrShipped) || errors.As(err, new(*shop.StockError)) {
		return 409
	}
	return 500
}

func main() {
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) { c.NoContent(statusOf(err)) }
	routes.Mount(e)
	e.Start("127.0.0.1:0")
}
