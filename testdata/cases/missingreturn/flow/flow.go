package flow

import (
	"log"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/gofiber/fiber/v2"
)

func deny(w http.ResponseWriter) { http.Error(w, "denied", 403) }

func allowed(w http.ResponseWriter, r *http.Request) bool {
	if r.Header.Get("Authorization") == "" {
		deny(w)
		return false
	}
	return true
}

func Auth(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") == "" {
			deny(w) // want "missingreturn"
		}
		next.ServeHTTP(w, r)
	})
}

func Guarded(w http.ResponseWriter, r *http.Request) {
	if !allowed(w, r) {
		return
	}
	w.Write([]byte("ok"))
}

func Unguarded(w http.ResponseWriter, r *http.Request) {
	allowed(w, r) // want "missingreturn"
	w.Write([]byte("ok"))
}

func Branches(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		http.Error(w, "empty", 400)
	} else {
		w.Write([]byte("ok"))
	}
	log.Print("done")
}

func Gin(c *gin.Context) {
	if c.Query("id") == "" {
		c.AbortWithStatus(400) // want "missingreturn"
	}
	c.String(200, "ok")
}

func Fiber(c *fiber.Ctx) error {
	if c.Query("id") == "" {
		c.SendStatus(400)
		return c.SendString("id is required")
	}
	return c.SendString("ok")
}
