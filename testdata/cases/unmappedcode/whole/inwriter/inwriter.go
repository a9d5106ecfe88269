package inwriter

import (
	"github.com/gin-gonic/gin"

	"example.com/cases/unmappedcode/whole/codes"
)

func WriteError(c *gin.Context, e *codes.Error) {
	switch e.Code { // want "Throttled.*unmappedcode"
	case codes.NotFound:
		c.Status(404)
	case codes.Conflict:
		c.Status(409)
	case codes.Denied:
		c.Status(403)
	default:
		c.Status(500)
	}
}
