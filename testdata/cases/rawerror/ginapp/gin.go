package ginapp

import (
	"github.com/gin-gonic/gin"

	"example.com/cases/shop"
)

func Get(orders shop.Service) gin.HandlerFunc {
	return func(c *gin.Context) {
		var query struct{ ID string }
		if err := c.ShouldBindQuery(&query); err != nil {
			c.JSON(400, gin.H{"error": err.Error()})
			return
		}
		_, err := orders.Order(c, query.ID)
		if err == nil {
			return
		}
		switch c.Request.Method {
		case "A":
			c.AbortWithStatusJSON(500, gin.H{"error": err.Error()}) // want "rawerror"
		case "B":
			c.String(500, "lookup: %s", err) // want "rawerror"
		case "C":
			c.Error(err)
		}
	}
}

func Errors(c *gin.Context) {
	c.Next()
	if last := c.Errors.Last(); last != nil {
		c.JSON(500, gin.H{"error": last.Error()}) // want "rawerror"
	}
}
