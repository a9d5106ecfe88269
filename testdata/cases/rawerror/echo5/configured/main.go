package main

import (
	"github.com/labstack/echo/v5"

	"example.com/cases/shop"
)

func onError(c *echo.Context, err error) {
	c.String(500, err.Error()) // want "rawerror"
}

func main() {
	e := echo.NewWithConfig(echo.Config{HTTPErrorHandler: onError})
	e.PUT("/", func(c *echo.Context) error { return shop.Save() })
	e.Start("127.0.0.1:0")
}
