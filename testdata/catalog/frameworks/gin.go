package frameworks

import (
	"net/http"

	"github.com/gin-gonic/gin"
)

func onGin() http.Handler {
	gin.SetMode(gin.ReleaseMode)
	g := gin.New()
	g.NoRoute(func(c *gin.Context) { c.Status(http.StatusGone) })
	g.POST("/gin/bind", func(c *gin.Context) { c.BindJSON(new(order)) })
	return g
}
