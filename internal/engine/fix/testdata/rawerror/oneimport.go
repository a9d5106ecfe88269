package rawerror // a comment that stays here

import "github.com/labstack/echo/v5"

func Echo5(c *echo.Context) error {
	if err := save("a"); err != nil {
		return echo.NewHTTPError(500, err.Error())
	}
	return nil
}
