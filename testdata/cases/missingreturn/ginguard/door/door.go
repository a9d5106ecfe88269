// Package door holds middleware that another package mounts; both refusals let the next handler run and must be reported.
// Clear is a last handler, which needs no Abort.
package door

import (
	"net/http"

	"github.com/gin-gonic/gin"
)

func Members() gin.HandlerFunc {
	return func(c *gin.Context) {
		if c.GetHeader("X-Badge") == "" {
			c.JSON(http.StatusForbidden, gin.H{"why": "no badge"}) // want "missingreturn"
			return
		}
		c.Set("badge", true)
	}
}

func Staff() gin.HandlerFunc {
	return func(c *gin.Context) {
		if c.GetHeader("X-Staff") == "" {
			c.JSON(http.StatusForbidden, gin.H{"why": "not staff"}) // want "missingreturn"
			return
		}
		c.Next()
	}
}

func Clear(c *gin.Context) {
	if c.Query("sure") == "" {
		c.JSON(http.StatusBadRequest, gin.H{"why": "not sure"})
		return
	}
	c.Status(http.StatusNoContent)
}

// Probe is a last handler too: it leaves nothing for another, and its success is an empty 200.
func Probe(c *gin.Context) {
	if c.GetHeader("X-Badge") == "" {
		c.JSON(http.StatusUnauthorized, gin.H{"why": "no badge"})
	}
}

// Profile answers for itself.
func Profile(c *gin.Context) {
	if c.GetHeader("X-Badge") == "" {
		c.JSON(http.StatusUnauthorized, gin.H{"why": "no badge"})
		return
	}
	c.Set("badge", true)
	c.String(http.StatusOK, "welcome")
}
