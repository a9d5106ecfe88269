// Package rows picks the router's method by a field of each row.
package rows

import (
	"net/http"

	"github.com/gin-gonic/gin"
)

var rows = []struct {
	method, path string
	handle       gin.HandlerFunc
}{
	{http.MethodGet, "/crates", func(c *gin.Context) { c.Status(http.StatusNotFound) }},
	{http.MethodPost, "/kilns", func(c *gin.Context) { c.Status(http.StatusConflict) }},
}

func New() http.Handler {
	e := gin.New()
	for _, row := range rows {
		switch row.method {
		case http.MethodGet:
			e.GET(row.path, row.handle)
		case http.MethodPost:
			e.POST(row.path, row.handle)
		}
	}
	return e
}
