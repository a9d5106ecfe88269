// Package ginguard mounts middleware that refuses without Abort and never calls Next, so gin runs the handler anyway.
// Each refusal must be reported, whether the middleware is declared here or in another package.
package ginguard

import (
	"net/http"

	"github.com/gin-gonic/gin"

	"example.com/cases/missingreturn/ginguard/door"
)

func local() gin.HandlerFunc {
	return func(c *gin.Context) {
		if c.GetHeader("X-Badge") == "" {
			c.JSON(http.StatusForbidden, gin.H{"why": "no badge"}) // want "missingreturn"
			return
		}
		c.Set("badge", true)
	}
}

func Mount(e *gin.Engine) {
	e.Use(local(), door.Members(), door.Staff())
	e.DELETE("/glazes", door.Clear)
}
