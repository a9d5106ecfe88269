package echo

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/catalog/api"
	"example.com/catalog/shop"
)

func New() http.Handler {
	s := shop.NewService()
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		p := api.ProblemOf(err)
		c.JSON(p.Status, p)
	}
	e.GET("/warm", do(s.Warm))
	v1 := e.Group("/v1")
	v1.DELETE("/archive", do(s.Archive))
	v1.Use(guard(8, shop.Unauthorized))
	orders := v1.Group("/orders", guard(7, shop.Forbidden))
	orders.GET("/:id", do(s.Get))
	orders.Add(http.MethodPost, "/:id/pay", do(s.Pay), guard(6, shop.Invalid))
	e.Use(guard(9, shop.Throttled))
	return e
}

func do(work func(shop.Case) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		if err := work(api.Case(c.Request())); err != nil {
			return err
		}
		return c.NoContent(http.StatusNoContent)
	}
}

func guard(failing shop.Case, code shop.ErrorCode) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if err := shop.Check(api.Case(c.Request()), failing, code); err != nil {
				return err
			}
			return next(c)
		}
	}
}
