package main

import (
	"errors"

	"github.com/labstack/echo/v4"

	"example.com/cases/blanket500/global/routes"
	"example.com/cases/shop"
)

func onError(err error, c echo.Context) {
	if errors.Is(err, shop.ErrShipped) {
		c.NoContent(409)
		return
	}
	c.NoContent(500)
}

func main() {
	e := echo.New()
	e.HTTPErrorHandler = onError // want "StockError.*blanket500"
	routes.Mount(e)
	e.Start("127.0.0.1:0")
}
