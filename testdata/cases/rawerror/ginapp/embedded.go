package ginapp

import (
	"github.com/gin-gonic/gin"

	"example.com/cases/shop"
)

// Ctx is a service's own context around gin's.
type Ctx struct{ *gin.Context }

func (c Ctx) Fail(message string) { c.JSON(200, gin.H{"success": false, "message": message}) }

func Embedded(c Ctx) {
	if err := c.ShouldBindJSON(new(shop.Order)); err != nil {
		c.Fail(err.Error())
	} else if err := shop.Save(); err != nil {
		c.Fail(err.Error()) // want "rawerror"
	} else if err := shop.Save(); err != nil {
		c.String(500, "%v", err) // want "rawerror"
	}
}

func OnlyBindErrors(c *gin.Context) {
	c.Next()
	for _, e := range c.Errors {
		if e.Type == gin.ErrorTypeBind {
			c.String(400, e.Error())
		} else {
			c.String(500, e.Err.Error()) // want "rawerror"
		}
		return
	}
}
