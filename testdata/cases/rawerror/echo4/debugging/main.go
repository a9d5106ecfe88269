package main

import "github.com/labstack/echo/v4"

func main() {
	e := echo.New()
	e.Debug = true // want "rawerror"
	e.Start("127.0.0.1:0")
}
