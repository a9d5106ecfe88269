// Package problemecho5 answers the errors of an echo v5 server with problems.
//
//	e.HTTPErrorHandler = problemecho5.ErrorHandler(problems)
//	e.Use(problemecho5.Middleware(problems))
package problemecho5

import (
	"strings"

	"github.com/labstack/echo/v5"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// ErrorHandler returns the value for echo.Echo.HTTPErrorHandler. An echo.HTTPError keeps
// its status, and below 500 its message. An echo.ProblemError keeps its members, and any
// other echo.HTTPStatusCoder that no mapper supports keeps its status.
func ErrorHandler(h *problem.Handler) echo.HTTPErrorHandler {
	return func(c *echo.Context, err error) {
		if !framework.FirstSight(c, err) {
			return
		}
		state := response.Inspect(c.Response())
		if res, _ := echo.UnwrapResponse(c.Response()); res != nil && res.Committed {
			framework.Commit(&state, res.Status)
		}
		h.Write(response.Resume(c.Response(), state), c.Request(), convert(h, err))
	}
}

// Middleware answers the panics and errors of everything after it, and takes the place
// of echo's Recover. Add it after the middleware that should see the problem, such as
// tracing, access logs and compression.
func Middleware(h *problem.Handler) echo.MiddlewareFunc {
	handle := ErrorHandler(h)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c *echo.Context) error {
			watched := response.Watch(c.Response(), c.Request())
			c.SetResponse(watched)
			if err := fault.Catch(func() error { return next(c) }); err != nil {
				c.SetResponse(watched) // inner middleware may have left its own
				handle(c, err)
			}
			return nil
		}
	}
}

type statusError interface {
	error
	echo.HTTPStatusCoder
}

func convert(h *problem.Handler, err error) error {
	found, ok := fault.As[statusError](err)
	if !ok {
		return err
	}
	switch failed := found.(type) {
	case *echo.BindingError:
		return framework.Parameter(err, failed.Field, strings.Join(failed.Values, "") == "")
	case *echo.HTTPError:
		return framework.Status(err, failed.Code, failed.Message, failed.Unwrap())
	case *echo.ProblemError:
		return framework.Reply(err, &problem.Problem{
			Type: failed.Type, Title: failed.Title, Status: failed.Status, Detail: failed.Detail, Instance: failed.Instance,
		})
	}
	if framework.Decided(h, err) {
		return err
	}
	return framework.Status(err, found.StatusCode(), "", nil)
}
