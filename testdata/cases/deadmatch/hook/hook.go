// Package hook installs the global handler for its own routes.
package hook

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func find(c echo.Context) error {
	_, err := shop.Find(c.Param("id"))
	return err
}

func cancel(echo.Context) error { return shop.Cancel(new(shop.Order)) }

func App() *echo.Echo {
	e := echo.New()
	e.GET("/:id", find)
	e.DELETE("/:id", cancel)
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		if known, ok := err.(*echo.HTTPError); ok { // version 4 routes with this type
			c.NoContent(known.Code)
		} else if err == shop.ErrShipped {
			c.NoContent(409)
		} else if err == shop.ErrNotFound { // want "shop.ErrNotFound"
			c.NoContent(404)
		}
	}
	return e
}
