package writes

import (
	"fmt"

	"github.com/labstack/echo/v5"

	"example.com/cases/shop"
)

func Writes(c *echo.Context) error {
	if _, err := echo.PathParam[int](c, "id"); err != nil {
		return c.String(400, err.Error())
	}
	if err := c.Bind(new(shop.Order)); err != nil {
		return echo.NewHTTPError(400, err.Error())
	}
	err := shop.Save()
	if err == nil {
		return c.NoContent(204)
	}
	switch c.Param("call") {
	case "json":
		return c.JSON(500, map[string]string{"error": err.Error()}) // want "rawerror"
	case "response":
		fmt.Fprint(c.Response(), err) // want "rawerror"
	case "message":
		return echo.NewHTTPError(500, err.Error()) // want "rawerror"
	case "problem":
		return &echo.ProblemError{Status: 500, Detail: err.Error()} // want "rawerror"
	case "wrap":
		return echo.NewHTTPError(500, "failed").Wrap(err)
	case "wrap a sentinel":
		return echo.ErrInternalServerError.Wrap(err)
	}
	return nil
}
