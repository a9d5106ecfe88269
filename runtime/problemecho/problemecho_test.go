package problemecho_test

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemecho"
)

func TestConformance(t *testing.T) {
	conformance.Run(t, conformance.Target{OwnError: echo.ErrTooManyRequests, Start: func(t *testing.T, app conformance.App) string {
		e := echo.New()
		e.HTTPErrorHandler = problemecho.ErrorHandler(app.Problems)
		if app.GzipOutside {
			e.Use(middleware.Gzip())
		}
		e.Use(problemecho.Middleware(app.Problems))
		if app.GzipInside {
			e.Use(middleware.Gzip())
		}
		e.Use(echo.WrapMiddleware(app.Inner))
		for _, route := range app.Routes {
			e.Add(route.Method, route.Path, func(c echo.Context) error {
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
	fail := func(err error) echo.HandlerFunc { return func(echo.Context) error { return err } }
	bind := func(c echo.Context) error {
		return c.Bind(new(struct {
			Count int64 `form:"count"`
		}))
	}
	param := func(c echo.Context) error {
		return echo.QueryParamsBinder(c).MustInt64("count", new(int64)).BindError()
	}
	limited := func(read echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			c.Request().ContentLength = -1 // as in a chunked request, which only fails as it is read
			return middleware.BodyLimit("4B")(read)(c)
		}
	}
	decode := func(c echo.Context) error { return problem.DecodeJSON(c.Request(), new(string)) }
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
			Serve: func(c echo.Context) error { return c.JSON(200, make(chan int)) }, Status: 500, Code: errcode.InternalError,
		},
		"own error response is left whole": {
			Serve: func(c echo.Context) error { return errors.Join(c.JSON(400, "own"), private) }, Status: 400, Contains: `"own"`,
		},
		"internal is private": {
			Serve:  fail(echo.NewHTTPError(403, private.Error()).SetInternal(private)),
			Status: 403, Code: errcode.PermissionDenied,
		},
		"internal is not mapped": {
			Serve: fail(echo.NewHTTPError(500).SetInternal(errcode.New(errcode.StateConflict, conformance.Secret))), Status: 500, Code: errcode.InternalError,
		},
		"nil pointer":           {Serve: fail((*echo.HTTPError)(nil)), Status: 500, Code: errcode.InternalError},
		"redirect with a cause": {Serve: fail(echo.NewHTTPError(302).SetInternal(private)), Status: 302},
		"message is an error":   {Serve: fail(echo.NewHTTPError(409, private)), Status: 409, Code: errcode.StateConflict},
		"c.Error and return": {
			Serve: func(c echo.Context) error { c.Error(echo.ErrForbidden); return echo.ErrForbidden }, Status: 403, Code: errcode.PermissionDenied,
		},
	}
	for _, withMiddleware := range []bool{true, false} {
		conformance.RunCases(t, cases, func(problems *problem.Handler, serve echo.HandlerFunc, r *http.Request) *http.Response {
			e := echo.New()
			e.HTTPErrorHandler = problemecho.ErrorHandler(problems)
			if withMiddleware {
				e.Use(problemecho.Middleware(problems), middleware.Gzip())
			}
			e.POST("/", serve)
			return conformance.Record(e, r)
		})
	}
}

type catchAll struct{}

func (catchAll) Supports(error) bool                     { return true }
func (catchAll) Map(error, language.Tag) problem.Problem { return problem.Problem{Status: 500} }

func TestMappersSeeEchosErrorButNotItsCause(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.DiscardHandler)},
		problem.Sentinel(io.EOF, errcode.ResourceNotFound), catchAll{},
		problem.ErrorType(func(e *echo.HTTPError) problem.Problem { return problem.Problem{Status: e.Code, Code: "ECHO"} }))
	require.NoError(t, err)
	e, w := echo.New(), httptest.NewRecorder()
	e.HTTPErrorHandler = problemecho.ErrorHandler(problems)
	e.GET("/", func(echo.Context) error { return fmt.Errorf("%w", echo.ErrConflict.WithInternal(io.EOF)) })
	e.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/", http.NoBody))
	assert.Equal(t, http.StatusConflict, w.Code)
	assert.Equal(t, "ECHO", w.Header().Get("X-Error-Code"))
}
