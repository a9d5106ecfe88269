package contenttype

import (
	"encoding/json"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	"github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
)

type Problem struct {
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

func Missing(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404)
	json.NewEncoder(w).Encode(Problem{Status: 404})
}

func Wrong(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(404)
	json.NewEncoder(w).Encode(Problem{Status: 404})
}

func SharedWithSuccess(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	if r.URL.Path != "/" {
		w.WriteHeader(404)
		json.NewEncoder(w).Encode(Problem{Status: 404})
		return
	}
	json.NewEncoder(w).Encode([]string{})
}

func Late(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404)
	// Clients tell a problem by this.
	w.Header().Set("Content-Type", "application/problem+json") // RFC 9457
	json.NewEncoder(w).Encode(Problem{Status: 404})
}

func Gin(c *gin.Context) {
	c.AbortWithStatusJSON(404, Problem{Status: 404})
}

func Echo(c echo.Context) error {
	return c.JSON(404, Problem{Status: 404})
}

func Echo5(c *echo5.Context) error {
	return c.JSON(404, Problem{Status: 404})
}

func Fiber(c *fiber.Ctx) error {
	return c.Status(404).JSON(Problem{Status: 404})
}

func Fiber3(c fiber3.Ctx) error {
	c.Status(404)
	return c.JSON(Problem{Status: 404})
}
