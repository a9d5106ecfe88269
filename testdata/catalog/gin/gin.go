package gin

import (
	"log"
	"net/http"

	"github.com/gin-gonic/gin"

	"example.com/catalog/api"
	"example.com/catalog/shop"
)

func New() http.Handler {
	gin.SetMode(gin.ReleaseMode)
	h := &handlers{shop.NewService()}
	engine := gin.New()
	engine.Use(gin.Recovery(), answer)
	engine.GET("/warm", h.warm)
	engine.Use(guard(9, shop.Throttled))
	v1 := engine.Group("/v1")
	h.register(v1.Group("orders", guard(8, shop.Unauthorized)))
	v1.Match([]string{"PUT", "PATCH"}, "/renew", guard(7, shop.Forbidden), gin.WrapF(api.Do(h.shop.Renew)))
	return engine
}

type handlers struct{ shop *shop.Service }

func (h *handlers) register(group *gin.RouterGroup) {
	group.GET("", h.get).DELETE("/:id", h.archive)
	group.POST("/:id/pay", func(c *gin.Context) {
		if api.Case(c.Request) == 1 {
			c.AbortWithStatusJSON(402, gin.H{"type": "https://example.com/problems/declined", "title": "Declined", "status": 402, "code": shop.Declined})
		}
	})
}

func (h *handlers) get(c *gin.Context) {
	if err := h.shop.Get(api.Case(c.Request)); err != nil {
		c.Error(err)
	}
}

func (h *handlers) archive(c *gin.Context) {
	if err := h.shop.Archive(api.Case(c.Request)); err != nil {
		c.Error(err)
	}
}

func (h *handlers) warm(c *gin.Context) { note(c, h.shop.Get(api.Case(c.Request))) }

func note(c *gin.Context, err error) { log.Print(c.FullPath(), err) }

func guard(failing shop.Case, code shop.ErrorCode) gin.HandlerFunc {
	return func(c *gin.Context) {
		if err := shop.Check(api.Case(c.Request), failing, code); err != nil {
			c.Error(err)
			c.Abort()
		}
	}
}

func answer(c *gin.Context) {
	c.Next()
	if last := c.Errors.Last(); last != nil {
		p := api.ProblemOf(last.Err)
		c.JSON(p.Status, p)
	}
}
