// Package idioms has the control flow that people write around an error.
package idioms

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

func BreakInSwitch(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case http.MethodPost:
	default:
		http.Error(w, "not allowed", 405) // want "missingreturn"
	}
	shop.Save()
}

func InLoop(w http.ResponseWriter, r *http.Request) {
	for _, id := range r.URL.Query()["id"] {
		if _, err := shop.Find(id); err != nil {
			http.Error(w, "missing", 404) // want "missingreturn"
			continue
		}
	}
	w.WriteHeader(204)
}

func ReturnsFromClosureOnly(w http.ResponseWriter, r *http.Request) {
	func() { // want "missingreturn"
		if r.ContentLength == 0 {
			http.Error(w, "empty", 400)
			return
		}
	}()
	shop.Save()
}

func ElseBranch(w http.ResponseWriter, r *http.Request) {
	start := time.Now()
	if err := shop.Save(); err != nil {
		http.Error(w, "failed", 500)
	} else {
		fmt.Fprint(w, "saved")
	}
	slog.Info("done", "took", time.Since(start))
	os.Remove("upload.tmp")
}

func Flag(w http.ResponseWriter, r *http.Request) {
	failed := false
	if r.ContentLength == 0 {
		http.Error(w, "empty", 400)
		failed = true
	}
	if !failed {
		shop.Save()
	}
}

func TestedAgain(w http.ResponseWriter, r *http.Request) {
	order, err := shop.Find("1")
	if err != nil {
		http.Error(w, "missing", 404)
	}
	if err == nil {
		json.NewEncoder(w).Encode(order)
	}
}

func Panics(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		http.Error(w, "empty", 400)
		panic(http.ErrAbortHandler)
	}
	shop.Save()
}

type Auditor interface {
	Denied(ctx context.Context, path string) error
}

func AuditsTheRefusal(audit Auditor, next http.Handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") == "" {
			http.Error(w, "denied", 401)
			audit.Denied(r.Context(), r.URL.Path)
			return
		}
		next.ServeHTTP(w, r)
	}
}

func NextAsFunc(next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, _, ok := r.BasicAuth(); !ok {
			w.Header().Set("WWW-Authenticate", "Basic")
			w.WriteHeader(401) // want "missingreturn"
		}
		next(w, r)
	}
}

func StatusOnly(w http.ResponseWriter, r *http.Request) {
	order, err := shop.Find("1")
	if err != nil {
		w.WriteHeader(404) // want "missingreturn"
	}
	json.NewEncoder(w).Encode(order)
}

func Health(w http.ResponseWriter, r *http.Request) {
	report := map[string]string{"database": "up"}
	if shop.DB.Ping() != nil {
		report["database"] = "down"
		w.WriteHeader(503)
	}
	json.NewEncoder(w).Encode(report)
}

func GinAbortThenWork(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.AbortWithStatusJSON(401, gin.H{"error": "denied"}) // want "missingreturn"
	}
	shop.Save()
}

func GinAbortAfter(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.JSON(401, gin.H{"error": "denied"})
		c.Abort()
		return
	}
	c.Next()
}

func EchoDropped(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if c.QueryParam("key") == "" {
			c.NoContent(401) // want "missingreturn"
		}
		return next(c)
	}
}

func EchoErrorNeverReturned(c echo.Context) error {
	if c.QueryParam("key") == "" {
		echo.NewHTTPError(401)
	}
	return c.NoContent(204)
}

func deny(c echo.Context) error {
	if c.QueryParam("key") == "" {
		return c.JSON(401, "denied")
	}
	return nil
}

func EchoHelperReturnsNil(c echo.Context) error {
	if err := deny(c); err != nil { // want "missingreturn"
		return err
	}
	return shop.Save()
}

func FiberDropped(c *fiber.Ctx) error {
	if c.Get("Authorization") == "" {
		c.Status(401).JSON(fiber.Map{"error": "denied"}) // want "missingreturn"
	}
	return c.Next()
}
