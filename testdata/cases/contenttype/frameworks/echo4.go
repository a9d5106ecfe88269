package frameworks

import "github.com/labstack/echo/v4"

func Echo4(c echo.Context) error {
	switch c.Param("call") {
	case "json":
		return c.JSON(404, body) // want "wrong.*contenttype"
	case "xml":
		return c.XML(404, "missing") // want "wrong.*contenttype"
	case "json blob":
		return c.JSONBlob(404, []byte("{}")) // want "wrong.*contenttype"
	case "blob":
		return c.Blob(404, problemJSON, []byte("{}"))
	case "blob, wrong":
		return c.Blob(404, echo.MIMEApplicationJSON, []byte("{}")) // want "wrong.*contenttype"
	case "after the write":
		err := c.JSON(404, body) // want "too late.*contenttype"
		c.Response().Header().Set("Content-Type", problemJSON)
		return err
	case "no body":
		return c.NoContent(404)
	case "page":
		return c.HTML(404, "<h1>Not found</h1>")
	case "template":
		return c.Render(404, "missing.html", nil)
	case "left to the global handler":
		return echo.NewHTTPError(404, "missing")
	}
	return c.JSON(200, "ok")
}
