package stacks

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/internal/stacks/ginapi"
	"github.com/problemlint/problemlint/runtime/internal/stacks/httpapi"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemgin"
	"github.com/problemlint/problemlint/runtime/problemoapi"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

func orderError(id int) error {
	if id == 1 {
		return errcode.StateConflict
	}
	return errors.New(conformance.Secret)
}

type httpServer struct{ httpapi.StrictServerInterface }

func (httpServer) GetOrder(_ context.Context, r httpapi.GetOrderRequestObject) (httpapi.GetOrderResponseObject, error) {
	return nil, orderError(r.Id)
}

type ginServer struct{ ginapi.StrictServerInterface }

func (ginServer) GetOrder(_ context.Context, r ginapi.GetOrderRequestObject) (ginapi.GetOrderResponseObject, error) {
	return nil, orderError(r.Id)
}

func generatedHTTP(problems *problem.Handler, mux *http.ServeMux, middleware ...httpapi.StrictMiddlewareFunc) {
	server := httpServer{}
	strict := httpapi.NewStrictHandlerWithOptions(server, middleware, httpapi.StrictHTTPServerOptions{
		RequestErrorHandlerFunc:  problemoapi.RequestErrorHandler(problems),
		ResponseErrorHandlerFunc: problems.Write,
	})
	httpapi.HandlerWithOptions(strict, httpapi.StdHTTPServerOptions{
		BaseRouter:       mux,
		ErrorHandlerFunc: problemoapi.RequestErrorHandler(problems),
	})
}

func generatedGin(engine *gin.Engine) {
	server := ginServer{}
	reject := func(c *gin.Context, err error) { problemgin.Abort(c, problem.BindError(err, nil)) }
	strict := ginapi.NewStrictHandlerWithOptions(server, nil, ginapi.StrictGinServerOptions{
		RequestErrorHandlerFunc:  reject,
		HandlerErrorFunc:         problemgin.Abort,
		ResponseErrorHandlerFunc: problemgin.Abort,
	})
	ginapi.RegisterHandlersWithOptions(engine, strict, ginapi.GinServerOptions{
		ErrorHandler: func(c *gin.Context, err error, _ int) { reject(c, err) },
	})
}

// The generated server binds the suite's bodies, and serves each other route as its GetOrder.
func TestOapiCodegen(t *testing.T) {
	conformance.Run(t, conformance.Target{Start: func(t *testing.T, app conformance.App) string {
		mux := http.NewServeMux()
		generatedHTTP(app.Problems, mux)
		for _, route := range app.Routes {
			if route.Path == "/bind" {
				continue
			}
			own := http.NewServeMux()
			generatedHTTP(app.Problems, own, func(httpapi.StrictHandlerFunc, string) httpapi.StrictHandlerFunc {
				return func(_ context.Context, w http.ResponseWriter, r *http.Request, _ any) (any, error) {
					return nil, route.Serve(conformance.HTTPCall(w, r))
				}
			})
			mux.HandleFunc(route.Method+" "+route.Path, func(w http.ResponseWriter, r *http.Request) {
				r = r.Clone(r.Context())
				r.URL.Path, r.URL.RawQuery = "/orders/1", "view=all"
				r.Header.Set("X-Shop", "a")
				own.ServeHTTP(w, r)
			})
		}
		return app.Serve(t, app.Recovering(app.Inner(mux)))
	}})
}

func TestGeneratedServersErrors(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	mux, engine := http.NewServeMux(), gin.New()
	generatedHTTP(problems, mux)
	problemgin.Install(engine, problems)
	generatedGin(engine)

	for _, tc := range []struct {
		target, shop, body string
		status             int
		code, codeOnGin    errcode.ErrorCode
		field              string
	}{
		{"/orders/1?view=a", "a", "", 409, errcode.StateConflict, errcode.StateConflict, ""},
		{"/orders/2?view=a", "a", "", 500, errcode.InternalError, errcode.InternalError, ""},
		{"/orders/x?view=a", "a", "", 400, errcode.TypeMismatch, errcode.TypeMismatch, "id"},
		{"/orders/1", "a", "", 400, errcode.MissingParameter, errcode.BindingFailed, "view"},
		{"/orders/1?view=a", "", "", 400, errcode.MissingParameter, errcode.BindingFailed, "X-Shop"},
		{"/bind", "", "{", 400, errcode.InvalidFormat, errcode.InvalidFormat, ""},
	} {
		send := func(h http.Handler, code errcode.ErrorCode) problem.Problem {
			r := httptest.NewRequest(http.MethodGet, tc.target, strings.NewReader(tc.body))
			if tc.body != "" {
				r.Method = http.MethodPost
			}
			if tc.shop != "" {
				r.Header.Set("X-Shop", tc.shop)
			}
			resp := conformance.Record(h, r)
			defer resp.Body.Close()
			p := problemtest.AssertProblem(t, resp, tc.status, code)
			body, _ := io.ReadAll(resp.Body)
			assert.NotRegexp(t, conformance.Secret+"|strconv", string(body))
			return p
		}
		send(engine, tc.codeOnGin)
		if p := send(mux, tc.code); tc.field != "" && assert.Len(t, p.Errors, 1) {
			assert.Equal(t, tc.field, p.Errors[0].Field)
		}
	}
}
