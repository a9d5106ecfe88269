// Package afternext answers once other handlers have run.
package afternext

import (
	"net/http"
	"time"

	"github.com/gin-gonic/gin"

	"example.com/cases/rfc"
)

func Errors(c *gin.Context) {
	c.Next()
	if len(c.Errors) > 0 {
		send(c, "failed")
	}
}

func send(c *gin.Context, message string) {
	status := http.StatusBadRequest
	if c.Writer.Status() != http.StatusOK {
		status = c.Writer.Status()
	}
	c.JSON(status, gin.H{"error": message}) // want "wrong.*contenttype"
}

func TypedTimeout(next http.Handler) http.Handler {
	limited := http.TimeoutHandler(next, time.Second, `{"title":"Timed out"}`)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", rfc.MediaType)
		limited.ServeHTTP(w, r)
	})
}

func PageTimeout(next http.Handler) http.Handler { return http.TimeoutHandler(next, time.Second, "") }
