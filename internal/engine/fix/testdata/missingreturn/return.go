package missingreturn

import (
	"net/http"
	"os"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"
)

var refusals int

func Plain(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Authorization") == "" {
		http.Error(w, "sign in", 401)
		refusals++ // still counted
	}
	os.Remove("order")
	w.WriteHeader(204)
}

func Clause(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case "DELETE":
	default:
		http.Error(w, "not allowed", 405)
	}
	w.WriteHeader(204)
}

func Middleware(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") == "" {
			http.Error(w, "sign in", 401)
		}
		next.ServeHTTP(w, r)
	})
}

func GinGoesOn(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.String(401, "sign in")
	}
	c.Next()
}

func GinOnlyReturns(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.String(401, "sign in")
		return
	}
	c.Next()
}

func Echo(c echo.Context) error {
	if c.QueryParam("token") == "" {
		c.String(401, "sign in")
	}
	return c.NoContent(204)
}

func Fiber(c *fiber.Ctx) error {
	if c.Get("Authorization") == "" {
		_ = c.Status(401).SendString("sign in")
	}
	return c.Next()
}
