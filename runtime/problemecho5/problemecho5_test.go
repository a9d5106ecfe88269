package problemecho5_test

import (
	"errors"
	"fmt"
	"net/http"
	"testing"

	"github.com/labstack/echo/v5"
	"github.com/labstack/echo/v5/middleware"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemecho5"
)

func TestConformance(t *testing.T) {
	conformance.Run(t, conformance.Target{OwnError: echo.ErrTooManyRequests, Start: func(t *testing.T, app conformance.App) string {
		e := echo.New()
		e.HTTPErrorHandler = problemecho5.ErrorHandler(app.Problems)
		if app.GzipOutside {
			e.Use(middleware.Gzip())
		}
		e.Use(problemecho5.Middleware(app.Problems))
		if app.GzipInside {
			e.Use(middleware.Gzip())
		}
		e.Use(echo.WrapMiddleware(app.Inner))
		for _, route := range app.Routes {
			e.Add(route.Method, route.Path, func(c *echo.Context) error {
				call := conformance.HTTPCall(c.Response(), c.Request())
				call.Bind = c.Bind
				call.Refuse = func(status int) error { return echo.NewHTTPError(status, "") }
				return route.Serve(call)
			})
		}
		return app.Serve(t, e)
	}})
}

func TestEchosOwnErrors(t *testing.T) {
	private := errors.New(conformance.Secret)
	fail := func(err error) echo.HandlerFunc { return func(*echo.Context) error { return err } }
	bind := func(c *echo.Context) error {
		return c.Bind(new(struct {
			Count int64 `form:"count"`
		}))
	}
	param := func(c *echo.Context) error {
		return echo.QueryParamsBinder(c).MustInt64("count", new(int64)).BindError()
	}
	limited := func(read echo.HandlerFunc) echo.HandlerFunc {
		return func(c *echo.Context) error {
			c.Request().ContentLength = -1 // as in a chunked request, which only fails as it is read
			return middleware.BodyLimit(4)(read)(c)
		}
	}
	decode := func(c *echo.Context) error { return problem.DecodeJSON(c.Request(), new(string)) }
	cases := map[string]conformance.Case[echo.HandlerFunc]{
		"message is public": {
			Serve: fail(fmt.Errorf("wrapped: %w", echo.NewHTTPError(410, "It is gone."))), Status: 410, Code: "GONE", Contains: "It is gone.",
		},
		"5xx message is not": {Serve: fail(echo.NewHTTPError(503, conformance.Secret)), Status: 503, Code: errcode.ServiceUnavailable},
		"as a cause": {
			Serve: fail(errcode.Wrap(echo.ErrNotFound, errcode.StateConflict, "")), Status: 409, Code: errcode.StateConflict,
		},
		"form":                  {Serve: bind, Body: "count=x", ContentType: echo.MIMEApplicationForm, Status: 400, Code: errcode.TypeMismatch},
		"media type":            {Serve: bind, Body: "x", ContentType: "text/csv", Status: 415, Code: errcode.UnsupportedMediaType},
		"bad parameter":         {Serve: param, Query: "count=x", Status: 400, Code: errcode.TypeMismatch, Contains: `"field":"count"`},
		"missing parameter":     {Serve: param, Status: 400, Code: errcode.MissingParameter, Contains: `"field":"count"`},
		"BodyLimit, DecodeJSON": {Serve: limited(decode), Body: `"too long"`, Status: 413, Code: errcode.ContentTooLarge},
		"BodyLimit, c.Bind":     {Serve: limited(bind), Body: `{"count":1}`, Status: 413, Code: errcode.ContentTooLarge},
		"BodyLimit, form": {
			Serve: limited(bind), Body: "count=1", ContentType: echo.MIMEApplicationForm, Status: 413, Code: errcode.ContentTooLarge,
		},
		"failed render": {
			Serve: func(c *echo.Context) error { return c.JSON(200, make(chan int)) }, Status: 500, Code: errcode.InternalError,
		},
		"own error response is left whole": {
			Serve: func(c *echo.Context) error { return errors.Join(c.JSON(400, "own"), private) }, Status: 400, Contains: `"own"`,
		},
		"wrapped is private": {Serve: fail(echo.ErrForbidden.Wrap(private)), Status: 403, Code: errcode.PermissionDenied},
		"ProblemError": {
			Serve:  fail(&echo.ProblemError{Type: "urn:credit", Title: "No credit", Status: 403}),
			Status: 403, Code: errcode.PermissionDenied, Contains: `"type":"urn:credit","title":"No credit"`,
		},
		"ProblemErrorer": {Serve: fail(noCredit{}), Status: 402, Code: "PAYMENT_REQUIRED", Contains: `"title":"No credit"`},
		"nil pointer":    {Serve: fail((*echo.HTTPError)(nil)), Status: 500, Code: errcode.InternalError},
		"echo's Recover": {
			Serve: middleware.Recover()(func(*echo.Context) error { panic(private) }), Status: 500, Code: errcode.InternalError,
		},
	}
	for _, withMiddleware := range []bool{true, false} {
		conformance.RunCases(t, cases, func(problems *problem.Handler, serve echo.HandlerFunc, r *http.Request) *http.Response {
			e := echo.New()
			e.HTTPErrorHandler = problemecho5.ErrorHandler(problems)
			if withMiddleware {
				e.Use(problemecho5.Middleware(problems), middleware.Gzip())
			}
			e.POST("/", serve)
			return conformance.Record(e, r)
		})
	}
}

type noCredit struct{}

func (noCredit) Error() string { return conformance.Secret }

func (noCredit) ProblemError() *echo.ProblemError {
	return &echo.ProblemError{Status: 402, Title: "No credit"}
}
