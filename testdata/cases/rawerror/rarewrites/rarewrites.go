// Package rarewrites sends errors through the less usual methods of each framework.
package rarewrites

import (
	"fmt"
	"net/http"
	"os"

	"github.com/gin-gonic/gin"
	fiber2 "github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v4"
)

func GinBSON(c *gin.Context) {
	c.BSON(500, gin.H{"error": os.Remove("x").Error()}) // want `rawerror`
}

func GinCookie(c *gin.Context) {
	c.SetCookieData(&http.Cookie{Name: "flash", Value: os.Remove("x").Error()}) // want `rawerror`
}

func GinKept(c *gin.Context) {
	c.Set("cause", os.Remove("x").Error())
	c.BSON(500, gin.H{"error": "failed"})
}

func EchoJSONPBlob(c echo.Context) error {
	return c.JSONPBlob(500, "f", []byte(os.Remove("x").Error())) // want `rawerror`
}

func FiberCBOR(c fiber.Ctx) error {
	return c.Status(500).CBOR(fiber.Map{"error": os.Remove("x").Error()}) // want `rawerror`
}

func FiberMsgPack(c fiber.Ctx) error {
	return c.Status(500).MsgPack(fiber.Map{"error": os.Remove("x").Error()}) // want `rawerror`
}

func FiberError(c fiber.Ctx) error {
	return c.Error(500, os.Remove("x").Error()) // want `rawerror`
}

func FiberFlash(c fiber.Ctx) error {
	return c.Redirect().With("error", os.Remove("x").Error()).To("/") // want `rawerror`
}

func FiberBody(c *fiber2.Ctx) error {
	c.Status(500).Response().SetBodyString(os.Remove("x").Error()) // want `rawerror`
	return nil
}

func FiberBodyWriter(c *fiber2.Ctx) error {
	fmt.Fprint(c.Status(500).Response().BodyWriter(), os.Remove("x")) // want `rawerror`
	return nil
}
