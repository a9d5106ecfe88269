// The handler that returns a raw error is in another package.
package main

import (
	"github.com/labstack/echo/v4"

	"example.com/cases/rawerror/echo4/routes"
)

func main() {
	e := echo.New() // want "SaveOrder.*rawerror"
	routes.Mount(e.Group("/v1"))
	e.Start("127.0.0.1:0")
}
