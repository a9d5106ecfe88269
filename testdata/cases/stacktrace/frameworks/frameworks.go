package frameworks

import (
	"context"
	"errors"
	"log"
	"net/http"
	"runtime/debug"

	"github.com/danielgtaylor/huma/v2"
	"github.com/gin-gonic/gin"
	"github.com/go-chi/render"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"
	"github.com/urfave/negroni/v3"
)

func Gin(c *gin.Context) {
	log.Printf("%s", debug.Stack())
	if gin.IsDebugging() {
		c.JSON(500, gin.H{"stack": string(debug.Stack())}) // want "stacktrace"
	} else {
		c.JSON(500, gin.H{"error": "internal error"})
	}
}

func GinFormat(c *gin.Context, err error) {
	c.String(500, "%+v", err) // want "stacktrace"
}

func GinPlainFormat(c *gin.Context, err error) { c.String(500, "%v", err) }

func Echo4(c echo.Context) error {
	if c.Echo().Debug {
		return echo.NewHTTPError(500, string(debug.Stack())) // want "stacktrace"
	}
	return echo.NewHTTPError(500).SetInternal(errors.New(string(debug.Stack())))
}

func Fiber2(c *fiber.Ctx) error {
	c.Locals("stack", debug.Stack())
	return c.Status(500).Send(debug.Stack()) // want "stacktrace"
}

func Huma(context.Context, *struct{}) (*struct{}, error) {
	return nil, huma.Error500InternalServerError(string(debug.Stack())) // want "stacktrace"
}

func Render(w http.ResponseWriter, r *http.Request) {
	render.JSON(w, r, render.M{"stack": string(debug.Stack())}) // want "stacktrace"
}

func Negroni(n *negroni.Negroni) {
	n.Use(negroni.NewRecovery()) // want "stacktrace"
}

func NegroniQuiet(n *negroni.Negroni) {
	recovery := negroni.NewRecovery()
	recovery.PrintStack = false
	n.Use(recovery)
}
