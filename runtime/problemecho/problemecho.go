// Package problemecho answers the errors of an echo v4 server with problems.
//
//	e.HTTPErrorHandler = problemecho.ErrorHandler(problems)
//	e.Use(problemecho.Middleware(problems))
package problemecho

import (
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/response"
	"github.com/problemlint/problemlint/runtime/problem"
)

// ErrorHandler returns the value for echo.Echo.HTTPErrorHandler. An echo.HTTPError that no
// mapper supports keeps its status, and below 500 its message; what the binder says of Go
// types is not sent.
func ErrorHandler(h *problem.Handler) echo.HTTPErrorHandler {
	return func(err error, c echo.Context) {
		if !framework.FirstSight(c, err) {
			return
		}
		res := c.Response()
		state := response.Inspect(res.Writer)
		isInformational := res.Status < http.StatusOK && res.Status != http.StatusSwitchingProtocols
		if isInformational || state.Pending != 0 {
			res.Committed = false // echo takes either for the response
		}
		if res.Committed {
			state.Commit(res.Status)
		}
		framework.Write(h, &response.Resumed{ResponseWriter: res, State: state}, c.Request(), err, convert)
	}
}

// Middleware answers the panics and errors of everything after it, and takes the place
// of echo's Recover. Add it after the middleware that should see the problem, such as
// tracing and access logs.
func Middleware(h *problem.Handler) echo.MiddlewareFunc {
	handle := ErrorHandler(h)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			res := c.Response()
			h.Func(func(watched http.ResponseWriter, _ *http.Request) error {
				res.Writer = watched
				if err := fault.Catch(func() error { return next(c) }); err != nil {
					// Inner middleware may have left its own.
					c.SetResponse(res)
					res.Writer = watched
					handle(err, c)
				}
				return nil
			})(res.Writer, c.Request())
			return nil
		}
	}
}

func convert(err error) error {
	if framework.IsOverLimit(err, echo.ErrStatusRequestEntityTooLarge) {
		return framework.Reply(err, nil, errcode.ContentTooLarge)
	}
	if failed, _ := fault.As[*echo.BindingError](err); failed != nil {
		return framework.Reply(err, failed, framework.Parameter(failed.Field, strings.Join(failed.Values, "") == ""))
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
	return framework.Status(err, failed, failed.Code, message, failed.Internal)
}
