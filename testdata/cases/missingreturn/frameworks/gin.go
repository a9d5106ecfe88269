package frameworks

import (
	"github.com/gin-gonic/gin"

	"example.com/cases/shop"
)

func GinJSON(c *gin.Context) {
	if c.ShouldBindJSON(new(shop.Order)) != nil {
		c.JSON(400, gin.H{"error": "bad body"}) // want "missingreturn"
	}
	c.JSON(200, "ok")
}

func GinAbortDoesNotLeave(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.AbortWithStatusJSON(401, gin.H{"error": "denied"}) // want "missingreturn"
	}
	shop.Save()
}

func GinAbortWithError(c *gin.Context) {
	if err := shop.Save(); err != nil {
		c.AbortWithError(500, err) // want "missingreturn"
	}
	c.Status(204)
}

func GinNextWithoutAbort(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.JSON(401, gin.H{"error": "denied"}) // want "missingreturn"
	}
	c.Next()
}

func GinStops(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.JSON(401, gin.H{"error": "denied"})
		c.Abort()
		return
	}
	c.Next()
}

func GinOnlyRecords(c *gin.Context) {
	if err := shop.Save(); err != nil {
		c.Error(err)
	}
	c.JSON(200, "ok")
}

func authorize(c *gin.Context) {
	if c.GetHeader("Authorization") == "" {
		c.AbortWithStatus(401)
	}
}

func GinAsksWhetherAborted(c *gin.Context) {
	authorize(c)
	if c.IsAborted() {
		return
	}
	c.JSON(200, "ok")
}
