// Package ginabortdefer must stay silent: a deferred Abort stops the chain as well.
package ginabortdefer

import (
	"database/sql"
	"github.com/gin-gonic/gin"
)

var db *sql.DB

func auth(c *gin.Context) {
	if c.GetHeader("X") == "" {
		defer c.Abort()
		c.JSON(401, gin.H{})
		return
	}
	c.Set("u", 1)
}

func Mount(e *gin.Engine) { e.Use(auth); e.POST("/", func(c *gin.Context) { db.Exec("insert") }) }
