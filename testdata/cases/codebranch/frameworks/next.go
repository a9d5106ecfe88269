package frameworks

import (
	"errors"
	"net/http"
	"strings"

	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v5"

	"example.com/cases/codebranch/orders"
	"example.com/cases/shop"
)

func onEcho5Error() echo.HTTPErrorHandler {
	return func(c *echo.Context, err error) {
		if echo.StatusCode(err) == http.StatusNotFound {
			c.NoContent(404)
		} else if _, ok := err.(*shop.StockError); ok { // want "codebranch"
			c.NoContent(409)
		}
	}
}

func Echo5(e *echo.Echo) { e.HTTPErrorHandler = onEcho5Error() }

// OnFiber3Error is installed by an importer.
func OnFiber3Error(c fiber.Ctx, err error) error {
	if known, ok := errors.AsType[*fiber.Error](err); ok {
		return c.SendStatus(known.Code)
	}
	if base, ok := errors.AsType[*orders.Error](err); ok {
		if strings.HasSuffix(string(base.Code), "_NOT_FOUND") { // want "codebranch"
			return c.SendStatus(404)
		}
		return c.SendStatus(orders.Statuses[base.Code])
	}
	return c.SendStatus(500)
}
