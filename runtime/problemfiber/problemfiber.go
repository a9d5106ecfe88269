// Package problemfiber answers the errors of a fiber v2 app with problems.
//
//	app := fiber.New(fiber.Config{ErrorHandler: problemfiber.ErrorHandler(problems)})
//	app.Use(problemfiber.Recover)
//
// Fiber sends nothing until the handlers have returned, so a problem replaces whatever
// they wrote. The request that hooks see has the headers and the user context, and no body.
package problemfiber

import (
	"errors"
	"maps"
	"slices"

	"github.com/gofiber/fiber/v2"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/problem"
)

// ErrorHandler returns the value for fiber.Config.ErrorHandler. A fiber.Error keeps its
// status, and below 500 its message.
func ErrorHandler(h *problem.Handler) fiber.ErrorHandler {
	return func(c *fiber.Ctx, err error) error {
		if framework.FirstSight(framework.Locals(c.Locals), err) {
			exchange := c.Context()
			r := framework.Request(c.UserContext(), &exchange.Request.Header, exchange.RemoteAddr())
			framework.Replace(h, exchange, &exchange.Response.Header, r, convert(c, err))
			exchange.Hijack(nil)
		}
		return nil
	}
}

// Recover is middleware that hands a panic to the error handler, and takes the place of
// fiber's own. A panic with http.ErrAbortHandler closes the connection.
func Recover(c *fiber.Ctx) error { return framework.Recover(c.Next, c.Context().Conn()) }

// Bind is c.BodyParser with errors that have built-in codes. BodyParser's JSON errors
// are otherwise a 500, since nothing shows that they are the client's.
func Bind(c *fiber.Ctx, v any) error {
	err := c.BodyParser(v)
	if errors.Is(err, fiber.ErrUnprocessableEntity) {
		return errcode.Wrap(err, errcode.UnsupportedMediaType, "")
	}
	return problem.BindError(convert(c, err), v)
}

func convert(c *fiber.Ctx, err error) error {
	if byName, _ := fault.As[fiber.MultiError](err); len(byName) > 0 {
		name := slices.Min(slices.Collect(maps.Keys(byName)))
		_, missing := fault.As[fiber.EmptyFieldError](byName[name])
		return framework.Parameter(err, name, missing)
	}
	failed, _ := fault.As[*fiber.Error](err)
	if failed == nil {
		return err
	}
	// No route has run if fasthttp could not read the request, which its message quotes.
	if failed.Code == fiber.StatusBadRequest && len(c.Route().Handlers) == 0 {
		return framework.Reply(err, errcode.InvalidFormat)
	}
	return framework.FiberStatus(err, failed.Code, failed.Message, c.Method())
}
