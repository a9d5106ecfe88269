// Package problemecho answers the errors of an echo v4 server with problems.
//
//	e.HTTPErrorHandler = problemecho.ErrorHandler(problems)
//	e.Use(problemecho.Middleware(problems))
package problemecho

import (
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// ErrorHandler returns the value for echo.Echo.HTTPErrorHandler. An echo.HTTPError keeps
// its status, and below 500 its message; what the binder says of Go types is not sent.
func ErrorHandler(h *problem.Handler) echo.HTTPErrorHandler {
	return func(err error, c echo.Context) {
		if !framework.FirstSight(c, err) {
			return
		}
		res := c.Response()
		state := response.Inspect(res.Writer)
		if res.Status < http.StatusOK && res.Status != http.StatusSwitchingProtocols {
			res.Committed = false // echo takes a 1xx for the response
		}
		if res.Committed {
			framework.Commit(&state, res.Status)
		}
		h.Write(response.Resume(res, state), c.Request(), convert(err))
	}
}

// Middleware answers the panics and errors of everything after it, and takes the place
// of echo's Recover. Add it after the middleware that should see the problem, such as
// tracing, access logs and compression.
func Middleware(h *problem.Handler) echo.MiddlewareFunc {
	handle := ErrorHandler(h)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			res := c.Response()
			watched := response.Watch(res.Writer, c.Request())
			res.Writer = watched
			if err := fault.Catch(func() error { return next(c) }); err != nil {
				// Inner middleware may have left its own.
				c.SetResponse(res)
				res.Writer = watched
				handle(err, c)
			}
			return nil
		}
	}
}

func convert(err error) error {
	if failed, _ := fault.As[*echo.BindingError](err); failed != nil {
		return framework.Parameter(err, failed.Field, strings.Join(failed.Values, "") == "")
	}
	failed, _ := fault.As[*echo.HTTPError](err)
	if failed == nil {
		return err
	}
	// As in echo's own handler, an HTTPError directly inside another one counts.
	if inner, ok := fault.Is[*echo.HTTPError](failed.Internal); ok {
		failed = inner
	}
	message, _ := failed.Message.(string)
	if strings.HasPrefix(message, "Unmarshal type error:") {
		message = ""
	}
	return framework.Status(err, failed.Code, message, failed.Internal)
}
