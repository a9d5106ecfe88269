// Package problemfiber answers the errors of a fiber v2 app with problems.
//
//	app := fiber.New(fiber.Config{ErrorHandler: problemfiber.ErrorHandler(problems)})
//	app.Use(problemfiber.Recover)
//
// Fiber sends nothing until the handlers have returned, so a problem replaces what they
// wrote. A redirect or a 304 stays, and so does an error response other than a 500, if it
// has a body and the error is not one that a mapper or fiber knows.
//
// The request that hooks see has the headers and the user context, and no body.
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

// ErrorHandler returns the value for fiber.Config.ErrorHandler. A fiber.Error that no mapper
// supports keeps its status, and below 500 its message.
func ErrorHandler(h *problem.Handler) fiber.ErrorHandler {
	return func(c *fiber.Ctx, err error) error {
		if framework.FirstSight(framework.Locals(c.Locals), err) {
			exchange(c).Answer(h, err, func(err error) error { return convert(c, err) })
			c.Context().HijackSetNoResponse(false)
			c.Context().Hijack(nil)
		}
		return nil
	}
}

// Recover is middleware that hands a panic to the error handler, and takes the place of
// fiber's own. A panic with http.ErrAbortHandler closes the connection.
func Recover(c *fiber.Ctx) error { return framework.Recover(c.Next, c.Context().Conn()) }

// Middleware is [Recover] for a handler with [problem.Options.FillBodyless], which needs
// to see the responses that come without an error.
func Middleware(h *problem.Handler) fiber.Handler {
	return func(c *fiber.Ctx) error {
		err := Recover(c)
		if err == nil && framework.BodylessError(c.Response()) != 0 {
			exchange(c).Fill(h)
		}
		return err
	}
}

func exchange(c *fiber.Ctx) framework.Exchange {
	r := framework.Request(c.UserContext(), &c.Request().Header, c.Context().RemoteAddr())
	return framework.Exchange{Request: r, Response: c.Response(), Header: &c.Response().Header}
}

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
		return framework.Reply(err, byName, framework.Parameter(name, missing))
	}
	failed, _ := fault.As[*fiber.Error](err)
	if failed == nil {
		return err
	}
	// No route has run if fasthttp could not read the request, which its message quotes.
	if failed.Code == fiber.StatusBadRequest && len(c.Route().Handlers) == 0 {
		return framework.Reply(err, failed, errcode.InvalidFormat)
	}
	return framework.FiberStatus(err, failed, failed.Code, failed.Message, c.Method())
}
