package frameworks

import (
	"github.com/gin-gonic/gin"

	"example.com/cases/shop"
)

func Gin(c *gin.Context) {
	switch c.Param("call") {
	case "abort with json":
		c.AbortWithStatusJSON(401, body) // want "wrong.*contenttype"
	case "abort with json, typed":
		c.Writer.Header().Set("Content-Type", problemJSON)
		c.AbortWithStatusJSON(401, body)
	case "string":
		c.String(404, "missing") // want "wrong.*contenttype"
	case "data":
		c.Data(400, problemJSON, []byte("{}"))
	case "data, wrong":
		c.Data(400, "application/json", []byte("{}")) // want "wrong.*contenttype"
	case "data loses to an earlier header":
		c.Header("Content-Type", "application/json")
		c.Data(400, problemJSON, []byte("{}")) // want "contenttype"
	case "an earlier header beats data":
		c.Header("Content-Type", problemJSON)
		c.Data(400, "application/json", []byte("{}"))
	case "status does not flush":
		c.Status(400)
		c.Header("Content-Type", problemJSON)
		c.Writer.WriteString("{}")
	case "abort with status flushes":
		c.AbortWithStatus(400) // want "too late.*contenttype"
		c.Header("Content-Type", problemJSON)
		c.Writer.WriteString("{}")
	case "after the write":
		c.JSON(400, body) // want "too late.*contenttype"
		c.Header("Content-Type", problemJSON)
	case "should bind writes nothing":
		if c.ShouldBindJSON(new(shop.Order)) != nil {
			c.Header("Content-Type", problemJSON)
			c.JSON(400, body)
		}
	case "after a bind that succeeded":
		if c.BindJSON(new(shop.Order)) != nil {
			return
		}
		c.Header("Content-Type", problemJSON)
		c.JSON(409, body)
	case "no body":
		c.AbortWithStatus(404)
	case "recorded":
		c.AbortWithError(500, shop.Save())
	case "page":
		c.HTML(404, "missing.html", nil)
	case "success":
		c.JSON(200, "ok")
	}
}
