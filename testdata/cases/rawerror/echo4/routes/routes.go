package routes

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func SaveOrder(c echo.Context) error { return shop.Save() }

func Mount(g *echo.Group) { g.PUT("/orders", SaveOrder) }
