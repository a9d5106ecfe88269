// Package problemgin answers the errors of a gin engine with problems.
//
//	engine := gin.New()
//	problemgin.Install(engine, problems)
//	engine.GET("/orders/:id", problemgin.Func(getOrder))
package problemgin

import (
	"errors"
	"net/http"
	"slices"

	"github.com/gin-gonic/gin"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/internal/validation"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Install makes h answer panics, the router's 404 and 405, the last error given to
// c.Error, a failed c.Bind, and an error status with no body. Call it before adding
// routes, and after the middleware that should see the problem, such as tracing
// and access logs. It takes the place of gin.Recovery.
//
// It also makes gin's validator, which all engines share, use JSON names.
func Install(engine *gin.Engine, h *problem.Handler) {
	useJSONNames()
	engine.HandleMethodNotAllowed = true
	engine.Use(func(c *gin.Context) {
		w := &writer{ResponseWriter: c.Writer, watched: response.Watch(c.Writer, c.Request), context: c}
		defer w.watched.Close()
		c.Writer = w
		defer func() {
			c.Writer = w.ResponseWriter
			if value := recover(); value != nil {
				c.Abort()
				h.Write(w.resume(), c.Request, fault.Recovered(value))
			}
		}()
		c.Next()
		w.finish(h)
	})
}

// Func adapts a handler or middleware that returns an error, which goes to [Abort].
func Func(serve func(*gin.Context) error) gin.HandlerFunc {
	return func(c *gin.Context) {
		if err := serve(c); err != nil {
			Abort(c, err)
		}
	}
}

// stopgap marks a request whose 500 is Abort's, and not the handler's choice.
const stopgap = "problemlint.stopgap"

// Abort records err for [Install] to answer, and stops the chain. The caller must
// write nothing more.
func Abort(c *gin.Context, err error) {
	_ = c.Error(err) // the result is err again
	c.Abort()
	if w := c.Writer; !w.Written() && w.Status() < http.StatusBadRequest && !redirects(w) {
		c.Set(stopgap, true)
		c.Status(http.StatusInternalServerError) // so that it is no success without Install
	}
}

// finish answers the error that the chain has ended with, if any.
func (w *writer) finish(h *problem.Handler) {
	c := w.context
	switch status := w.Status(); {
	case len(c.Errors) > 0:
		resumed := w.resume()
		if isLogged(c.Errors, resumed.State.Answered) {
			return
		}
		if w.answeredItself() {
			resumed.State.Commit(status)
			resumed.State.Whole = true
		}
		h.Write(resumed, c.Request, convert(c.Errors))
	case status < http.StatusBadRequest || w.Written():
	case w.renderedNothing, w.Header().Get("Date") != "": // only a relayed response has a date by now
		framework.Bodyless(h, w.ResponseWriter, c.Request, status)
		w.ResponseWriter.WriteHeaderNow()
	default:
		h.Write(w.resume(), c.Request, &problem.Problem{Status: status})
	}
}

// isLogged reports whether middleware has answered with an error whose record says all that the recorded ones do.
func isLogged(recorded []*gin.Error, answered error) bool {
	return answered != nil && !slices.ContainsFunc(recorded, func(e *gin.Error) bool {
		return !e.IsType(gin.ErrorTypePublic|gin.ErrorTypeBind) && !errors.Is(answered, e.Err)
	})
}

// convert returns an error that is answered as the last one recorded, and logged as all.
func convert(recorded []*gin.Error) error {
	var all, public []error
	for _, e := range recorded {
		all = append(all, e.Err)
		if e.IsType(gin.ErrorTypeBind) {
			public = append(public, bindError(e.Err, nil))
		} else {
			public = append(public, e.Err)
		}
	}
	last := len(recorded) - 1
	if last == 0 {
		reply := &fault.Reply{Original: all[0], Public: public[0]}
		if recorded[0].IsType(gin.ErrorTypeBind) {
			// Not a decoder's error: a mapper for io.EOF is about the service's own data.
			_, reply.Own = validation.Find(all[0])
		}
		return reply
	}
	return &fault.Reply{Original: errors.Join(all...), Public: public[last], Beside: public[:last]}
}
