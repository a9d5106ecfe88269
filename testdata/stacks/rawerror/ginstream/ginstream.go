// Package ginstream must get a finding at each marked line: the writer that gin gives a Stream step is the response.
package ginstream

import (
	"database/sql"
	"fmt"
	"io"

	"github.com/gin-gonic/gin"
)

var db *sql.DB

func Step(c *gin.Context) {
	c.Stream(func(out io.Writer) bool {
		if err := db.Ping(); err != nil {
			fmt.Fprintf(out, "data: %v\n\n", err) // want "rawerror"
		}
		return false
	})
}

func Event(c *gin.Context) {
	if err := db.Ping(); err != nil {
		c.SSEvent("fault", err.Error()) // want "rawerror"
	}
}
