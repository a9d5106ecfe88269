package frameworks

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/codebranch/orders"
	"example.com/cases/shop"
)

func GinErrors() gin.HandlerFunc {
	return func(c *gin.Context) {
		c.Next()
		for _, e := range c.Errors {
			switch {
			case e.Type == gin.ErrorTypeBind:
				c.Status(400)
			case errors.Is(e.Err, shop.ErrNotFound): // want "codebranch"
				c.Status(404)
			default:
				c.Status(500)
			}
		}
	}
}

type server struct{}

func (server) onError(err error, c echo.Context) {
	var base *orders.Error
	if errors.Is(err, echo.ErrNotFound) {
		c.NoContent(404)
	} else if errors.As(err, &base) && base.Code == "ORDER_UNPAID" { // want "codebranch"
		c.NoContent(402)
	} else if known, ok := err.(*echo.HTTPError); ok && known.Code == http.StatusUnauthorized {
		c.Redirect(302, "/login")
	}
}

func Echo4(e *echo.Echo) { e.HTTPErrorHandler = server{}.onError }

func Fiber2() *fiber.App {
	return fiber.New(fiber.Config{ErrorHandler: func(c *fiber.Ctx, err error) error {
		switch err {
		case fiber.ErrMethodNotAllowed:
			return c.SendStatus(405)
		case shop.ErrShipped: // want "codebranch"
			return c.SendStatus(409)
		}
		return c.SendStatus(500)
	}})
}
