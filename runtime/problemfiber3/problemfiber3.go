// Package problemfiber3 answers the errors of a fiber v3 app with problems.
//
//	app := fiber.New(fiber.Config{ErrorHandler: problemfiber3.ErrorHandler(problems)})
//	app.Use(problemfiber3.Recover)
//
// Fiber sends nothing until the handlers have returned, so a problem replaces what they
// wrote. A redirect or a 304 stays, and so does an error response other than a 500, if it
// has a body and the error is not one that a mapper or fiber knows.
//
// The request that hooks see has the headers and c.Context(), and no body.
package problemfiber3

import (
	"errors"
	"strings"

	"github.com/gofiber/fiber/v3"
	"github.com/gofiber/schema"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/framework"
	"github.com/problemlint/problemlint/runtime/internal/validation"
	"github.com/problemlint/problemlint/runtime/problem"
)

// ErrorHandler returns the value for fiber.Config.ErrorHandler. A fiber.Error that no mapper
// supports keeps its status, and below 500 its message. The errors of c.Bind get built-in
// codes, as do those of go-playground/validator if the app has a StructValidator.
func ErrorHandler(h *problem.Handler) fiber.ErrorHandler {
	return func(c fiber.Ctx, err error) error {
		if framework.FirstSight(framework.Locals(c.Locals), err) {
			exchange(c).Answer(h, err, func(err error) error { return convert(c, err) })
			c.RequestCtx().HijackSetNoResponse(false)
			c.RequestCtx().Hijack(nil)
		}
		return nil
	}
}

// Recover is middleware that hands a panic to the error handler, and takes the place of
// fiber's own. A panic with http.ErrAbortHandler closes the connection.
func Recover(c fiber.Ctx) error { return framework.Recover(c.Next, c.RequestCtx().Conn()) }

// Middleware is [Recover] for a handler with [problem.Options.FillBodyless], which needs
// to see the responses that come without an error.
func Middleware(h *problem.Handler) fiber.Handler {
	return func(c fiber.Ctx) error {
		err := Recover(c)
		if err == nil && framework.BodylessError(c.Response()) != 0 {
			exchange(c).Fill(h)
		}
		return err
	}
}

func exchange(c fiber.Ctx) framework.Exchange {
	r := framework.Request(c.Context(), &c.Request().Header, c.RequestCtx().RemoteAddr())
	return framework.Exchange{Request: r, Response: c.Response(), Header: &c.Response().Header}
}

func convert(c fiber.Ctx, err error) error {
	if failed, _ := fault.As[*fiber.BindError](err); failed != nil && failed.Source != fiber.BindSourceRespHeader {
		if byName, _ := fault.As[schema.MultiError](failed.Err); byName[failed.Field] != nil {
			_, missing := fault.As[schema.EmptyFieldError](byName[failed.Field])
			return framework.Reply(err, failed, framework.Parameter(failed.Field, missing))
		}
		return framework.Reply(err, failed, problem.BindError(failed.Err, nil))
	}
	failed, _ := fault.As[*fiber.Error](err)
	if failed == nil {
		return convertValidation(c, err)
	}
	if failed == fiber.ErrUnprocessableEntity && hasUnknownMediaType(c) {
		return framework.Reply(err, failed, errcode.UnsupportedMediaType)
	}
	// With automatic handling the binder keeps only its error's text, which names Go types.
	if strings.HasPrefix(failed.Message, "Bad request: ") {
		return framework.Reply(err, failed, errcode.BindingFailed)
	}
	// If fasthttp could not read the request, which its message quotes, fiber sets the
	// status beforehand and runs no route.
	if failed.Code == fiber.StatusBadRequest && c.Response().StatusCode() == failed.Code && !c.Matched() {
		return framework.Reply(err, failed, errcode.InvalidFormat)
	}
	return framework.FiberStatus(err, failed, failed.Code, failed.Message, c.Method())
}

// convertValidation converts what c.Bind passes on, unmarked, from the app's StructValidator.
func convertValidation(c fiber.Ctx, err error) error {
	failures, own := validation.Find(err)
	if own == nil || c.App().Config().StructValidator == nil {
		return err
	}
	return framework.Reply(err, own, validation.Error(failures, nil, err))
}

// hasUnknownMediaType asks the binder, since it fails with the 422 that a handler may return too.
func hasUnknownMediaType(c fiber.Ctx) bool {
	hasBody := len(c.BodyRaw()) > 0 || c.Get(fiber.HeaderContentType) != ""
	return hasBody && errors.Is(c.Bind().Body(new(struct{})), fiber.ErrUnprocessableEntity)
}
