package writes

import (
	"fmt"
	"strconv"

	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func Writes(c echo.Context) error {
	err := shop.Save()
	if err == nil {
		return c.NoContent(204)
	}
	switch c.Param("call") {
	case "json":
		return c.JSON(500, echo.Map{"error": err.Error()}) // want "rawerror"
	case "string":
		return c.String(500, err.Error()) // want "rawerror"
	case "html":
		return c.HTML(500, "<p>"+err.Error()+"</p>") // want "rawerror"
	case "blob":
		return c.Blob(500, "text/plain", []byte(err.Error())) // want "rawerror"
	case "redirect":
		return c.Redirect(302, "/?error="+err.Error()) // want "rawerror"
	case "header":
		c.Response().Header().Set("X-Reason", err.Error()) // want "rawerror"
	case "response":
		fmt.Fprint(c.Response(), err) // want "rawerror"
	case "error as message":
		return echo.NewHTTPError(500, err) // want "rawerror"
	case "map as message":
		return echo.NewHTTPError(500, echo.Map{"reason": err.Error()}) // want "rawerror"
	case "literal":
		return &echo.HTTPError{Code: 500, Message: err.Error()} // want "rawerror"
	case "literal, internal":
		return &echo.HTTPError{Code: 500, Message: "failed", Internal: err}
	case "with internal":
		return echo.ErrInternalServerError.WithInternal(err)
	case "text with the internal error":
		return c.String(500, echo.NewHTTPError(500, "failed").SetInternal(err).Error()) // want "rawerror"
	case "logged":
		c.Logger().Error(err)
	}
	return nil
}

func Input(c echo.Context) error {
	var in struct{ Name string }
	if err := c.Bind(&in); err != nil {
		return c.JSON(422, err.Error())
	}
	if err := c.Validate(&in); err != nil {
		return echo.NewHTTPError(400, err.Error())
	}
	if _, err := strconv.Atoi(c.QueryParam("page")); err != nil {
		return echo.NewHTTPError(400, err)
	}
	return nil
}

// Load is a data layer that makes echo's errors, with no context in sight.
func Load() error {
	if err := shop.Save(); err != nil {
		return echo.NewHTTPError(500, fmt.Sprintf("load: %v", err)) // want "rawerror"
	}
	return nil
}
