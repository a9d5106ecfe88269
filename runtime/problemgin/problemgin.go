// Package problemgin answers the errors of a gin engine with problems.
//
//	engine := gin.New()
//	problemgin.Install(engine, problems)
//	engine.GET("/orders/:id", problemgin.Func(getOrder))
package problemgin

import (
	"errors"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Install makes h answer panics, the router's 404 and 405, the last error given to
// c.Error, a failed c.Bind, and an error status with no body. Call it before adding
// routes, and after the middleware that should see the problem, such as tracing,
// access logs and compression. It takes the place of gin.Recovery.
//
// It also makes gin's validator, which all engines share, use JSON names.
func Install(engine *gin.Engine, h *problem.Handler) {
	useJSONNames()
	engine.HandleMethodNotAllowed = true
	engine.Use(func(c *gin.Context) {
		w := &writer{ResponseWriter: c.Writer, preset: c.Writer.Status()}
		w.state = response.State{Request: c.Request, Encoding: w.Header()["Content-Encoding"]}
		c.Writer = w
		defer func() {
			c.Writer = w.ResponseWriter
			if value := recover(); value != nil {
				c.Abort()
				w.answer(h, c, fault.Recovered(value))
			}
		}()
		c.Next()
		if err := w.failure(h, c); err != nil {
			w.answer(h, c, err)
		}
	})
}

// Func adapts a handler or middleware that returns an error, which stops the chain.
func Func(serve func(*gin.Context) error) gin.HandlerFunc {
	return func(c *gin.Context) {
		err := serve(c)
		if err == nil {
			return
		}
		_ = c.Error(err) // the result is err again
		c.Abort()
		if !c.Writer.Written() {
			c.Status(http.StatusInternalServerError) // so that it is no success without Install
		}
	}
}

// failure returns the error that the chain ended with, or nil.
func (w *writer) failure(h *problem.Handler, c *gin.Context) error {
	status, last := w.Status(), c.Errors.Last()
	if last == nil {
		if status < http.StatusBadRequest || w.Written() {
			return nil
		}
		return &problem.Problem{Status: status}
	}
	public := last.Err
	if last.IsType(gin.ErrorTypeBind) {
		public = bindError(public, nil)
	} else if w.choseErrorStatus() && !framework.Decided(h, public) {
		public = &problem.Problem{Status: status}
	}
	all := make([]error, len(c.Errors))
	for i, recorded := range c.Errors {
		all[i] = recorded.Err
	}
	if len(all) == 1 {
		return framework.Reply(all[0], public)
	}
	return framework.Reply(errors.Join(all...), public)
}
