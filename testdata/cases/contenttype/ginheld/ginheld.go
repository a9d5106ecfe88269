// Package ginheld must stay silent: its middlewares hold the headers back, or leave a response alone that has begun.
package ginheld

import (
	"errors"

	"github.com/gin-gonic/gin"
)

type held struct{ gin.ResponseWriter }

func (held) WriteHeaderNow() {}

func Holding(c *gin.Context) {
	c.Writer = held{c.Writer}
	c.Next()
	if len(c.Errors) > 0 {
		c.Header("Content-Type", "application/problem+json")
		c.JSON(500, gin.H{"type": "about:blank", "title": "Internal Server Error", "status": 500})
	}
}

func Asking(c *gin.Context) {
	c.Next()
	if len(c.Errors) > 0 && !c.Writer.Written() {
		c.Header("Content-Type", "application/problem+json")
		c.JSON(500, gin.H{"type": "about:blank", "title": "Internal Server Error", "status": 500})
	}
}

func Show(c *gin.Context) { c.AbortWithError(500, errors.New("down")) }
