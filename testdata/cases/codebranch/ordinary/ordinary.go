// Package ordinary branches only where that is allowed.
package ordinary

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/labstack/echo/v4"

	"example.com/cases/codebranch/orders"
	"example.com/cases/shop"
)

func Cancel(w http.ResponseWriter, r *http.Request) {
	if err := shop.Cancel(new(shop.Order)); err != nil {
		cancelFailed(w, err)
	}
}

// cancelFailed serves one handler, so it is not central.
func cancelFailed(w http.ResponseWriter, err error) {
	if errors.Is(err, shop.ErrShipped) {
		w.WriteHeader(409)
		return
	}
	w.WriteHeader(500)
}

func Gin(c *gin.Context) {
	if e, ok := errors.AsType[*orders.Error](shop.Save()); ok && e.Code == orders.Unpaid {
		c.Status(402)
	}
}

func Echo(c echo.Context) error {
	if _, err := shop.Find(c.Param("id")); errors.Is(err, shop.ErrNotFound) {
		return echo.ErrNotFound
	}
	return nil
}

func Retry(work func() error) error {
	if err := work(); !errors.Is(err, shop.ErrNotFound) {
		return err
	}
	return work()
}
