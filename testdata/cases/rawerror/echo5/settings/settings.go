package settings

import "github.com/labstack/echo/v5"

func Exposing(a, b *echo.Echo) {
	a.HTTPErrorHandler = echo.DefaultHTTPErrorHandler(true)        // want "rawerror"
	b.HTTPErrorHandler = echo.ProblemDetailsHTTPErrorHandler(true) // want "rawerror"
}

func Concealing(a, b *echo.Echo) {
	a.HTTPErrorHandler = echo.DefaultHTTPErrorHandler(false)
	b.HTTPErrorHandler = echo.ProblemDetailsHTTPErrorHandler(false)
}
