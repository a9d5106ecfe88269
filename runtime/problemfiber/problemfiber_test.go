package problemfiber_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/gofiber/fiber/v2"
	"github.com/gofiber/fiber/v2/middleware/compress"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemfiber"
)

func TestConformance(t *testing.T) {
	target := conformance.Target{Buffered: true, GzipSkipsErrors: true, OwnError: fiber.ErrTooManyRequests}
	target.Start = func(t *testing.T, app conformance.App) string {
		server := fiber.New(fiber.Config{ErrorHandler: problemfiber.ErrorHandler(app.Problems), DisableStartupMessage: true})
		if app.GzipOutside {
			server.Use(compress.New())
		}
		server.Use(problemfiber.Middleware(app.Problems))
		if app.GzipInside {
			server.Use(compress.New())
		}
		server.Use(func(c *fiber.Ctx) error {
			app.Middleware(c.Path())
			return c.Next()
		})
		for _, route := range app.Routes {
			server.Add(route.Method, route.Path, func(c *fiber.Ctx) error { return route.Serve(call(c)) })
		}
		return conformance.Listen(t, server.Listener, server.Shutdown)
	}
	conformance.Run(t, target)
}

func call(c *fiber.Ctx) conformance.Call {
	return conformance.Call{
		Context: c.UserContext(), SetHeader: c.Set, Send: c.SendString,
		Stream: func(chunks <-chan string) error {
			c.Context().SetBodyStreamWriter(conformance.Flusher(chunks))
			return nil
		},
		Hijack: func(use func(net.Conn)) error {
			c.Context().HijackSetNoResponse(true)
			c.Context().Hijack(use)
			return nil
		},
		Bind:   func(v any) error { return problemfiber.Bind(c, v) },
		Refuse: func(status int) error { return fiber.NewError(status) },
		Answer: func(status int, body string) { c.Status(status).Response().SetBodyString(body) },
	}
}

type input struct {
	Count int64 `json:"count" query:"count,required"`
}

func TestFibersOwnErrors(t *testing.T) {
	fail := func(err error) fiber.Handler { return func(*fiber.Ctx) error { return err } }
	query := func(c *fiber.Ctx) error { return c.QueryParser(new(input)) }
	conformance.RunCases(t, map[string]conformance.Case[fiber.Handler]{
		"message is public": {
			Serve: fail(fmt.Errorf(conformance.Secret+": %w", fiber.NewError(410, "It is gone."))), Status: 410, Code: "GONE", Contains: "It is gone.",
		},
		"5xx message is not": {Serve: fail(fiber.NewError(503, conformance.Secret)), Status: 503, Code: errcode.ServiceUnavailable},
		"bad parameter":      {Serve: query, Query: "count=x", Status: 400, Code: errcode.TypeMismatch, Contains: `"field":"count"`},
		"missing parameter":  {Serve: query, Query: "a=b", Status: 400, Code: errcode.MissingParameter, Contains: `"field":"count"`},
		"message like the router's": {
			Serve: fail(fiber.NewError(409, "Cannot POST /orders twice.")), Status: 409, Code: errcode.StateConflict, Contains: "twice",
		},
		"missing file": {
			Serve: func(c *fiber.Ctx) error { return c.SendFile(conformance.Secret + ".pdf") }, Status: 404, Code: errcode.ResourceNotFound,
		},
		"stream is replaced": {
			Serve: func(c *fiber.Ctx) error {
				return errors.Join(c.SendStream(strings.NewReader(conformance.Secret)), errcode.StateConflict)
			},
			Status: 409, Code: errcode.StateConflict,
		},
		"handled and returned": {
			Serve:  func(c *fiber.Ctx) error { _ = c.App().ErrorHandler(c, fiber.ErrForbidden); return fiber.ErrForbidden },
			Status: 403, Code: errcode.PermissionDenied,
		},
		"canceled child context": {
			Serve: func(c *fiber.Ctx) error {
				ctx, cancel := context.WithCancel(c.UserContext())
				c.SetUserContext(ctx)
				cancel()
				return ctx.Err()
			},
			Status: 500, Code: errcode.InternalError,
		},
		"a 404 that earlier middleware left": {
			Serve: func(c *fiber.Ctx) error { c.Status(404); return errors.New(conformance.Secret) }, Status: 500, Code: errcode.InternalError,
		},
		"media type": {
			Serve: func(c *fiber.Ctx) error { return problemfiber.Bind(c, new(input)) },
			Body:  "x", ContentType: "text/csv", Status: 415, Code: errcode.UnsupportedMediaType,
		},
	}, func(problems *problem.Handler, serve fiber.Handler, r *http.Request) *http.Response {
		app := fiber.New(fiber.Config{ErrorHandler: problemfiber.ErrorHandler(problems)})
		app.Post("/", serve)
		resp, err := app.Test(r, -1)
		require.NoError(t, err)
		return resp
	})
}
