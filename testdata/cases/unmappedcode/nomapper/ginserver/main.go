package main

import (
	"github.com/gin-gonic/gin"

	"example.com/cases/unmappedcode/nomapper/billing"
)

func main() { // want "CardExpired.*unmappedcode"
	engine := gin.New()
	engine.POST("/", func(c *gin.Context) { c.Error(billing.Charge()) })
	engine.Run("127.0.0.1:0")
}
