// Package ginqueued sends the headers with AbortWithError, before its middleware can set the type.
package ginqueued

import (
	"database/sql"
	"github.com/gin-gonic/gin"
)

var db *sql.DB

type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

func show(c *gin.Context) {
	if err := db.Ping(); err != nil {
		c.AbortWithError(503, err) // want "contenttype"
		return
	}
	c.Status(204)
}

func problems(c *gin.Context) {
	c.Next()
	if len(c.Errors) > 0 {
		c.Header("Content-Type", "application/problem+json")
		c.JSON(-1, Problem{Title: "Failed"})
	}
}

func App() *gin.Engine { e := gin.New(); e.Use(problems); e.GET("/", show); return e }
