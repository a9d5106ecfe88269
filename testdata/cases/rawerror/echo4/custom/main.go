// A custom handler serves the returned errors; echo's default, which it calls, sends none of their text.
package main

import (
	"log"

	"github.com/labstack/echo/v4"

	"example.com/cases/rawerror/echo4/routes"
	"example.com/cases/shop"
)

func main() {
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		log.Print(err)
		e.DefaultHTTPErrorHandler(err, c)
	}
	routes.Mount(e.Group("/v1"))
	e.PUT("/", func(c echo.Context) error { return shop.Save() })
	e.Start("127.0.0.1:0")
}
