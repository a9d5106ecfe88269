// Package unwrapfirst must be reported: the global handler sends plain JSON. Asking echo v5 whether the response
// has already gone out sets no header, so it must not make the type unknown.
package unwrapfirst

import (
	"net/http"

	"github.com/labstack/echo/v5"
)

func answer(ec *echo.Context, _ error) {
	if raw, _ := echo.UnwrapResponse(ec.Response()); raw != nil && raw.Committed {
		return
	}
	_ = ec.JSON(http.StatusInternalServerError, map[string]string{"words": "sorry"}) // want "contenttype"
}

func App() *echo.Echo {
	app := echo.New()
	app.HTTPErrorHandler = answer
	return app
}
