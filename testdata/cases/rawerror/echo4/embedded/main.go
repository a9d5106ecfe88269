// Handlers that take a service's own context are still served by echo's default handler.
package main

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

type Ctx struct{ echo.Context }

func own(h func(*Ctx) error) echo.HandlerFunc {
	return func(c echo.Context) error { return h(&Ctx{c}) }
}

func save(c *Ctx) error {
	if err := shop.Save(); err != nil {
		return c.String(500, err.Error()) // want "rawerror"
	}
	return c.NoContent(204)
}

func main() {
	e := echo.New()
	e.PUT("/", own(save))
	e.Start("127.0.0.1:0")
}
