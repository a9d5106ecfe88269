package main

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func onError(err error, c echo.Context) {
	if known, ok := err.(*echo.HTTPError); ok {
		c.JSON(known.Code, echo.Map{"message": known.Message})
		return
	}
	c.JSON(500, echo.Map{"message": err.Error()}) // want "rawerror"
}

func main() {
	e := echo.New()
	e.HTTPErrorHandler = onError
	e.PUT("/", func(c echo.Context) error { return shop.Save() })
	e.Start("127.0.0.1:0")
}
