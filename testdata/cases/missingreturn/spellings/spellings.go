// Package spellings refuses requests without the usual calls.
package spellings

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"example.com/cases/shop"
)

func ByHand(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("X-User") == "" {
		w.Header().Set("Location", "/login")
		w.WriteHeader(http.StatusFound) // want "missingreturn"
	}
	shop.DB.Exec("delete from orders")
}

func admin(c *gin.Context) {
	if c.GetString("role") != "admin" {
		c.JSON(403, gin.H{}) // want "missingreturn"
	}
}

func remove(c *gin.Context) {
	if shop.Save() != nil {
		c.JSON(500, gin.H{})
	}
}

func Mount(e *gin.Engine) { e.DELETE("/orders", admin, remove) }
