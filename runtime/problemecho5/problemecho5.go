// Package problemecho5 answers the errors of an echo v5 server with problems.
//
//	e.HTTPErrorHandler = problemecho5.ErrorHandler(problems)
//	e.Use(problemecho5.Middleware(problems))
package problemecho5

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/labstack/echo/v5"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// ErrorHandler returns the value for echo.Echo.HTTPErrorHandler. Of the errors that no mapper
// supports, an echo.HTTPError keeps its status, and below 500 its message. An echo.ProblemError
// or echo.ProblemErrorer keeps its members, and any other echo.HTTPStatusCoder its status.
func ErrorHandler(h *problem.Handler) echo.HTTPErrorHandler {
	return func(c *echo.Context, err error) {
		if !framework.FirstSight(c, err) {
			return
		}
		state := response.Inspect(c.Response())
		if res, _ := echo.UnwrapResponse(c.Response()); res != nil && res.Committed {
			state.Commit(res.Status)
		}
		framework.Write(h, &response.Resumed{ResponseWriter: c.Response(), State: state}, c.Request(), err, convert)
	}
}

// Middleware answers the panics and errors of everything after it, and takes the place
// of echo's Recover. Add it after the middleware that should see the problem, such as
// tracing and access logs.
func Middleware(h *problem.Handler) echo.MiddlewareFunc {
	handle := ErrorHandler(h)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c *echo.Context) error {
			h.Func(func(watched http.ResponseWriter, _ *http.Request) error {
				c.SetResponse(watched)
				if err := fault.Catch(func() error { return next(c) }); err != nil {
					c.SetResponse(watched) // inner middleware may have left its own
					handle(c, err)
				}
				return nil
			})(c.Response(), c.Request())
			return nil
		}
	}
}

type statusError interface {
	error
	echo.HTTPStatusCoder
}

type problemErrorer interface {
	error
	echo.ProblemErrorer
}

func convert(err error) error {
	if framework.IsOverLimit(err, echo.ErrStatusRequestEntityTooLarge) {
		return framework.Reply(err, nil, errcode.ContentTooLarge)
	}
	if own, ok := fault.As[problemErrorer](err); ok {
		return fromProblemError(err, own, cmp.Or(own.ProblemError(), new(echo.ProblemError)))
	}
	found, ok := fault.As[statusError](err)
	if !ok {
		return err
	}
	switch own := found.(type) {
	case *echo.BindingError:
		return framework.Reply(err, own, framework.Parameter(own.Field, strings.Join(own.Values, "") == ""))
	case *echo.HTTPError:
		return framework.Status(err, own, own.Code, own.Message, own.Unwrap())
	case *echo.ProblemError:
		return fromProblemError(err, own, own)
	}
	return &fault.Reply{Original: err, Own: found, Public: err, Status: found.StatusCode()}
}

func fromProblemError(err, own error, p *echo.ProblemError) error {
	return framework.Reply(err, own, &problem.Problem{
		Type: p.Type, Title: p.Title, Status: cmp.Or(p.Status, http.StatusInternalServerError), Detail: p.Detail, Instance: p.Instance,
	})
}
