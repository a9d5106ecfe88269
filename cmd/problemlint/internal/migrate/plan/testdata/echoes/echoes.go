package echoes

import (
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"example.com/cases/store"
)

func Get(c echo.Context) error {
	order, err := load(c.Param("id"))
	if err != nil {
		return err
	}
	if err := store.Delete("a"); err != nil {
		return echo.NewHTTPError(http.StatusInternalServerError, fmt.Sprintf("cannot clean up: %v", err))
	}
	if len(order) == 0 {
		c.String(http.StatusNotFound, "empty")
		return nil
	}
	if len(order) == 1 {
		refuse(c, "too short")
		return nil
	}
	if len(order) == 2 {
		c.JSON(http.StatusForbidden, echo.Map{"error": "not yours"})
	}
	return c.Blob(http.StatusOK, "application/json", order)
}

func load(id string) ([]byte, error) {
	order, err := store.Load(id)
	if err != nil {
		return nil, echo.NewHTTPError(http.StatusBadGateway, "cannot load: "+err.Error())
	}
	return order, nil
}

func refuse(c echo.Context, why string) error { return c.String(http.StatusBadRequest, why) }

func deny(c echo.Context) {
	c.String(http.StatusForbidden, "denied")
}

func answerTo(id string) (int, any) { return http.StatusNotFound, map[string]string{"missing": id} }

func Paired(c echo.Context) error {
	return c.JSON(answerTo(c.Param("id")))
}
