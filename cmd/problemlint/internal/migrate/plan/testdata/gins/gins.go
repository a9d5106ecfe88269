package gins

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"example.com/cases/store"
)

func errorBody(err error) gin.H { return gin.H{"error": err.Error()} }

func Create(c *gin.Context) {
	var order struct{ ID string }
	if err := c.ShouldBindJSON(&order); err != nil {
		c.JSON(http.StatusBadRequest, errorBody(err))
		return
	}
	if err := store.Delete(order.ID); err != nil {
		c.JSON(http.StatusInternalServerError, gin.H{"error": "cannot replace the order", "details": err.Error()})
		return
	}
	if _, err := store.Load(order.ID); err != nil {
		_ = c.Error(err)
		c.String(http.StatusBadGateway, "Cannot load %q. %s", order.ID, err)
		return
	}
	c.AbortWithError(http.StatusConflict, errors.New("it exists"))
}

func Missing(c *gin.Context) {
	c.JSON(http.StatusNotFound, gin.H{"phrase": "Not Found", "number": 404, "error": "no such page"})
}

func Extras(c *gin.Context) {
	var order struct{ ID string }
	if err := c.ShouldBindJSON(&order); err != nil {
		c.JSON(http.StatusBadRequest, err)
		return
	}
	if err := store.Delete(order.ID); err != nil {
		c.JSON(http.StatusConflict, gin.H{"error": err.Error(), "id": order.ID})
		return
	}
	c.JSON(http.StatusServiceUnavailable, gin.H{"error": "we are closed", "phase": "maintenance"})
}

func Auth(c *gin.Context) {
	if c.GetHeader("User") == "" {
		c.JSON(http.StatusUnauthorized, gin.H{"error": "sign in"})
		c.Abort()
		return
	}
	c.Next()
}

func Errors(c *gin.Context) {
	c.Next()
	if len(c.Errors) > 0 {
		c.JSON(c.Writer.Status(), gin.H{"error": c.Errors.Last().Error()})
	}
}
