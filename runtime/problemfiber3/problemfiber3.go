// Package problemfiber3 answers the errors of a fiber v3 app with problems.
//
//	app := fiber.New(fiber.Config{ErrorHandler: problemfiber3.ErrorHandler(problems)})
//	app.Use(problemfiber3.Recover)
//
// Fiber sends nothing until the handlers have returned, so a problem replaces whatever
// they wrote. The request that hooks see has the headers and c.Context(), and no body.
package problemfiber3

import (
	"strings"

	"github.com/gofiber/fiber/v3"
	"github.com/gofiber/schema"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/problem"
)

// ErrorHandler returns the value for fiber.Config.ErrorHandler. A fiber.Error keeps its
// status, and below 500 its message. The errors of c.Bind get built-in codes.
func ErrorHandler(h *problem.Handler) fiber.ErrorHandler {
	return func(c fiber.Ctx, err error) error {
		if framework.FirstSight(framework.Locals(c.Locals), err) {
			exchange := c.RequestCtx()
			r := framework.Request(c.Context(), &exchange.Request.Header, exchange.RemoteAddr())
			framework.Replace(h, exchange, &exchange.Response.Header, r, convert(c, err))
			exchange.Hijack(nil)
		}
		return nil
	}
}

// Recover is middleware that hands a panic to the error handler, and takes the place of
// fiber's own. A panic with http.ErrAbortHandler closes the connection.
func Recover(c fiber.Ctx) error { return framework.Recover(c.Next, c.RequestCtx().Conn()) }

func convert(c fiber.Ctx, err error) error {
	if failed, _ := fault.As[*fiber.BindError](err); failed != nil && failed.Source != fiber.BindSourceRespHeader {
		if byName, _ := fault.As[schema.MultiError](failed.Err); byName[failed.Field] != nil {
			_, missing := fault.As[schema.EmptyFieldError](byName[failed.Field])
			return framework.Parameter(err, failed.Field, missing)
		}
		return framework.Reply(err, problem.BindError(failed.Err, nil))
	}
	failed, _ := fault.As[*fiber.Error](err)
	if failed == nil {
		return err
	}
	// With automatic handling the binder keeps only its error's text, which names Go types.
	if strings.HasPrefix(failed.Message, "Bad request: ") {
		return framework.Reply(err, errcode.BindingFailed)
	}
	// If fasthttp could not read the request, which its message quotes, fiber sets the
	// status beforehand and runs no route.
	if failed.Code == fiber.StatusBadRequest && c.Response().StatusCode() == failed.Code && !c.Matched() {
		return framework.Reply(err, errcode.InvalidFormat)
	}
	return framework.FiberStatus(err, failed.Code, failed.Message, c.Method())
}
