package frameworks

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"

	"example.com/catalog/api"
)

func onEcho() http.Handler {
	e := echo.New()
	e.Validator = strict{echo.NewHTTPError(http.StatusUnprocessableEntity)}
	e.POST("/echo/bind", func(c echo.Context) error { return c.Bind(new(order)) })
	e.POST("/echo/validate", func(c echo.Context) error { return c.Validate(new(order)) })
	e.GET("/echo/value", func(c echo.Context) error { return echo.QueryParamsBinder(c).Int("count", new(int)).BindError() })
	e.GET("/echo/wrapped", func(echo.Context) error { return fmt.Errorf("order: %w", echo.ErrNotFound) })
	e.GET("/echo/found", func(echo.Context) error {
		found, _ := errors.AsType[*echo.HTTPError](fmt.Errorf("order: %w", echo.ErrGone))
		return found
	})
	e.GET("/echo/kept", func(c echo.Context) error {
		if err, ok := c.Get("refusal").(*echo.HTTPError); ok {
			return err
		}
		return nil
	}, func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if api.Case(c.Request()) == 9 {
				c.Set("refusal", echo.NewHTTPError(http.StatusForbidden))
			}
			return next(c)
		}
	})
	return e
}

func onHookedEcho() http.Handler {
	e := echo.New()
	e.HTTPErrorHandler = func(err error, c echo.Context) {
		if unbound, ok := errors.AsType[*echo.BindingError](err); ok {
			c.NoContent(unbound.Code)
		} else if errors.Is(err, errPlain) {
			c.NoContent(http.StatusTeapot)
		}
	}
	e.GET("/hooked/value", func(c echo.Context) error { return echo.QueryParamsBinder(c).Int("count", new(int)).BindError() })
	e.GET("/hooked/caused", func(echo.Context) error { return echo.NewHTTPError(http.StatusGone).SetInternal(errPlain) })
	e.GET("/hooked/plain", func(echo.Context) error { return errPlain })
	return e
}

func onEcho5() http.Handler {
	e := echo5.New()
	e.POST("/echo5/bind", func(c *echo5.Context) error { return c.Bind(new(order)) })
	e.POST("/echo5/validate", func(c *echo5.Context) error { return c.Validate(new(order)) })
	e.GET("/echo5/value", func(c *echo5.Context) error { return echo5.QueryParamsBinder(c).Int("count", new(int)).BindError() })
	e.GET("/echo5/wrapped", func(*echo5.Context) error { return fmt.Errorf("order: %w", echo5.ErrNotFound) })
	e.GET("/echo5/caused", func(*echo5.Context) error { return echo5.ErrForbidden.Wrap(errPlain) })
	return e
}
