package frameworks

import "github.com/labstack/echo/v5"

func Echo5(c *echo.Context) error {
	switch c.Param("call") {
	case "json":
		return c.JSON(404, body) // want "wrong.*contenttype"
	case "typed":
		c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationProblemJSON)
		return c.JSON(404, body)
	case "blob":
		return c.Blob(404, problemJSON, []byte("{}"))
	}
	return c.NoContent(404)
}
