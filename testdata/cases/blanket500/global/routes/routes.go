package routes

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func Mount(e *echo.Echo) {
	e.POST("/cancel", func(echo.Context) error { return shop.Cancel(new(shop.Order)) })
	e.POST("/reserve", func(echo.Context) error { return shop.Reserve(4) })
}
