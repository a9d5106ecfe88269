package stacks

import (
	"testing"

	"github.com/gin-contrib/gzip"
	"github.com/gin-gonic/gin"

	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/problemgin"
)

func init() { gin.SetMode(gin.ReleaseMode) }

func TestGin(t *testing.T) {
	conformance.Run(t, conformance.Target{GzipSkipsErrors: true, Start: func(t *testing.T, app conformance.App) string {
		engine := gin.New()
		if app.GzipOutside {
			engine.Use(gzip.Gzip(gzip.DefaultCompression))
		}
		problemgin.Install(engine, app.Problems)
		if app.GzipInside {
			engine.Use(gzip.Gzip(gzip.DefaultCompression))
		}
		engine.Use(func(c *gin.Context) { app.Middleware(c.Request.URL.Path) })
		for _, route := range app.Routes {
			engine.Handle(route.Method, route.Path, problemgin.Func(func(c *gin.Context) error {
				call := conformance.HTTPCall(c.Writer, c.Request)
				call.Bind = func(v any) error { return problemgin.Bind(c, v) }
				call.Refuse = func(status int) error {
					c.AbortWithStatus(status)
					return nil
				}
				call.Answer = func(status int, body string) {
					c.String(status, body)
				}
				return route.Serve(call)
			}))
		}
		return app.Serve(t, engine)
	}})
}
