package problemfiber3_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v3"
	"github.com/gofiber/fiber/v3/middleware/compress"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemfiber3"
)

func TestConformance(t *testing.T) {
	target := conformance.Target{Buffered: true, GzipSkipsErrors: true, OwnError: fiber.ErrTooManyRequests}
	target.Start = func(t *testing.T, app conformance.App) string {
		server := fiber.New(fiber.Config{ErrorHandler: problemfiber3.ErrorHandler(app.Problems)})
		if app.GzipOutside {
			server.Use(compress.New())
		}
		server.Use(problemfiber3.Middleware(app.Problems))
		if app.GzipInside {
			server.Use(compress.New())
		}
		server.Use(func(c fiber.Ctx) error {
			app.Middleware(c.Path())
			return c.Next()
		})
		for _, route := range app.Routes {
			server.Add([]string{route.Method}, route.Path, func(c fiber.Ctx) error { return route.Serve(call(c)) })
		}
		return conformance.Listen(t, func(l net.Listener) error {
			return server.Listener(l, fiber.ListenConfig{DisableStartupMessage: true})
		}, server.Shutdown)
	}
	conformance.Run(t, target)
}

func call(c fiber.Ctx) conformance.Call {
	return conformance.Call{
		Context: c.Context(), SetHeader: c.Set, Send: c.SendString,
		Stream: func(chunks <-chan string) error {
			c.RequestCtx().SetBodyStreamWriter(conformance.Flusher(chunks))
			return nil
		},
		Hijack: func(use func(net.Conn)) error {
			c.RequestCtx().HijackSetNoResponse(true)
			c.RequestCtx().Hijack(use)
			return nil
		},
		Bind:   c.Bind().Body,
		Refuse: func(status int) error { return fiber.NewError(status) },
		Answer: func(status int, body string) { c.Status(status).Response().SetBodyString(body) },
	}
}

type input struct {
	Count int64 `json:"count" query:"count,required"`
}

func TestFibersOwnErrors(t *testing.T) {
	fail := func(err error) fiber.Handler { return func(fiber.Ctx) error { return err } }
	body := func(c fiber.Ctx) error { return c.Bind().Body(new(input)) }
	query := func(c fiber.Ctx) error { return c.Bind().Query(new(input)) }
	conformance.RunCases(t, map[string]conformance.Case[fiber.Handler]{
		"message is public": {
			Serve: fail(fmt.Errorf(conformance.Secret+": %w", fiber.NewError(410, "It is gone."))), Status: 410, Code: "GONE", Contains: "It is gone.",
		},
		"5xx message is not": {Serve: fail(fiber.NewError(503, conformance.Secret)), Status: 503, Code: errcode.ServiceUnavailable},
		"bad parameter":      {Serve: query, Query: "count=x", Status: 400, Code: errcode.TypeMismatch, Contains: `"field":"count"`},
		"missing parameter":  {Serve: query, Query: "a=b", Status: 400, Code: errcode.MissingParameter, Contains: `"field":"count"`},
		"missing file": {
			Serve: func(c fiber.Ctx) error { return c.SendFile(conformance.Secret + ".pdf") }, Status: 404, Code: errcode.ResourceNotFound,
		},
		"stream is replaced": {
			Serve: func(c fiber.Ctx) error {
				return errors.Join(c.SendStream(strings.NewReader(conformance.Secret)), errcode.StateConflict)
			},
			Status: 409, Code: errcode.StateConflict,
		},
		"handled and returned": {
			Serve:  func(c fiber.Ctx) error { _ = c.App().ErrorHandler(c, fiber.ErrForbidden); return fiber.ErrForbidden },
			Status: 403, Code: errcode.PermissionDenied,
		},
		"canceled child context": {
			Serve: func(c fiber.Ctx) error {
				ctx, cancel := context.WithCancel(c.Context())
				c.SetContext(ctx)
				cancel()
				return ctx.Err()
			},
			Status: 500, Code: errcode.InternalError,
		},
		"validation":            {Serve: body, Body: "{}", Status: 400, Code: errcode.ValidationFailed, Contains: `"field":"count"`},
		"media type":            {Serve: body, Body: "x", ContentType: "text/csv", Status: 415, Code: errcode.UnsupportedMediaType},
		"the handler's own 422": {Serve: fail(fiber.ErrUnprocessableEntity), Body: "{}", Status: 422, Code: "UNPROCESSABLE_ENTITY"},
		"automatic handling": {
			Serve: func(c fiber.Ctx) error { return c.Bind().WithAutoHandling().Body(new(input)) },
			Body:  `{"count":""}`, Status: 400, Code: errcode.BindingFailed,
		},
	}, func(problems *problem.Handler, serve fiber.Handler, r *http.Request) *http.Response {
		app := fiber.New(fiber.Config{ErrorHandler: problemfiber3.ErrorHandler(problems), StructValidator: rejecting{}})
		app.Use(serve) // as middleware, so that no route has matched
		resp, err := app.Test(r, fiber.TestConfig{})
		require.NoError(t, err)
		return resp
	})
}

// rejecting fails as go-playground/validator does, which this module must not require.
type (
	rejecting struct{}
	failures  []failure
	failure   struct{}
)

func (rejecting) Validate(any) error    { return failures{{}} }
func (failures) Error() string          { return conformance.Secret }
func (failure) Tag() string             { return "required" }
func (failure) Param() string           { return "" }
func (failure) Kind() reflect.Kind      { return reflect.Int }
func (failure) Value() any              { return conformance.Secret }
func (failure) Namespace() string       { return "input.count" }
func (failure) StructNamespace() string { return "input.Count" }
