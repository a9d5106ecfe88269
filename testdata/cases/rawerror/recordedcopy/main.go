// This service records an API error that holds internal text.
package main

import (
	"database/sql"
	"errors"
	"github.com/gin-gonic/gin"
)

var db *sql.DB

type E struct {
	Status  int    `json:"-"`
	Message string `json:"message"`
}

func (e *E) Error() string { return e.Message }

func show(c *gin.Context) {
	if err := db.Ping(); err != nil {
		c.Error(&E{500, err.Error()}) // want "rawerror"
	}
}

func Errors(c *gin.Context) {
	c.Next()
	var e *E
	if l := c.Errors.Last(); l != nil && errors.As(l.Err, &e) {
		c.JSON(e.Status, e)
	}
}

func main() { g := gin.New(); g.Use(Errors); g.GET("/", show) }
