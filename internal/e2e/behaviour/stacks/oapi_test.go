package stacks_test

import (
	"context"
	"net/http"
	"testing"

	"example.com/stacks/gen/chiapi"
	"example.com/stacks/gen/echoapi"
	"example.com/stacks/gen/ginapi"
	"example.com/stacks/gen/gorillaapi"
	"example.com/stacks/gen/strictapi"
	"github.com/gin-gonic/gin"
	"github.com/labstack/echo/v4"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
)

type strict struct {
	strictapi.StrictServerInterface
	err error
}

func (s strict) ShowCrate(context.Context, strictapi.ShowCrateRequestObject) (strictapi.ShowCrateResponseObject, error) {
	return strictapi.ShowCrate500ApplicationProblemPlusJSONResponse{Detail: secret}, s.err
}

func (s spy) serveError(w http.ResponseWriter, _ *http.Request, err error) { s.answer(w, err) }

func TestStrictServer(t *testing.T) {
	serve := func(si strictapi.ServerInterface) reply { return get(t, strictapi.Handler(si), "/crates/1/show") }
	checkDefault(t, "oapi-codegen", func(_ *testing.T, err error) reply { return serve(strictapi.NewStrictHandler(strict{err: err}, nil)) }, nil)
	checkHook(t, "*.StrictHTTPServerOptions.ResponseErrorHandlerFunc", library.ErrorHandler, func(s spy) reply {
		return serve(strictapi.NewStrictHandlerWithOptions(strict{err: errSecret}, nil, strictapi.StrictHTTPServerOptions{ResponseErrorHandlerFunc: s.serveError}))
	})
	checkReplaces(t, func(s spy) reply {
		return serve(strictapi.NewStrictHandler(strict{err: errSecret}, []strictapi.StrictMiddlewareFunc{func(next strictapi.StrictHandlerFunc, _ string) strictapi.StrictHandlerFunc {
			return func(ctx context.Context, w http.ResponseWriter, r *http.Request, request any) (any, error) {
				_, err := next(ctx, w, r, request)
				return nil, s.replace(err)
			}
		}}))
	})

	got := serve(strictapi.NewStrictHandler(strict{}, nil))
	assert.Equal(t, reply{http.StatusInternalServerError, library.ProblemJSON, got.text}, got, "the returned type fixes both")
	assert.Contains(t, got.text, secret)
}

func TestInputHooksDoNotGetAHandlersError(t *testing.T) {
	var s spy
	h := strictapi.NewStrictHandlerWithOptions(strict{err: errSecret}, nil, strictapi.StrictHTTPServerOptions{RequestErrorHandlerFunc: s.serveError})
	assert.Contains(t, get(t, strictapi.HandlerWithOptions(h, strictapi.StdHTTPServerOptions{ErrorHandlerFunc: s.serveError}), "/crates/1/show").text, secret)
	onGin := ginapi.StrictGinServerOptions{RequestErrorHandlerFunc: s.abort, ResponseErrorHandlerFunc: s.abort}
	assert.Contains(t, serveGin(t, onGin, ginapi.GinServerOptions{ErrorHandler: s.reject}, "/label?id=1").text, secret)
}

func TestInputHooksGetParameterErrors(t *testing.T) {
	checkHook(t, "*.StdHTTPServerOptions.ErrorHandlerFunc", library.InputHandler, func(s spy) reply {
		return get(t, strictapi.HandlerWithOptions(strictapi.NewStrictHandler(strict{}, nil), strictapi.StdHTTPServerOptions{ErrorHandlerFunc: s.serveError}), "/crates/1/show?limit="+secret)
	})
	var s spy
	for _, got := range []reply{
		get(t, chiapi.HandlerWithOptions(chiapi.Unimplemented{}, chiapi.ChiServerOptions{ErrorHandlerFunc: s.serveError}), "/label"),
		get(t, gorillaapi.HandlerWithOptions(struct{ gorillaapi.ServerInterface }{}, gorillaapi.GorillaServerOptions{ErrorHandlerFunc: s.serveError}), "/label"),
		serveGin(t, ginapi.StrictGinServerOptions{}, ginapi.GinServerOptions{ErrorHandler: s.reject}, "/label"),
	} {
		assert.Contains(t, got.text, replacement)
	}
}

type onGin struct{}

func (onGin) ShowLabel(context.Context, ginapi.ShowLabelRequestObject) (ginapi.ShowLabelResponseObject, error) {
	return nil, errSecret
}

func (s spy) abort(c *gin.Context, err error)         { s.answer(c.Writer, err) }
func (s spy) reject(c *gin.Context, err error, _ int) { s.answer(c.Writer, err) }

func serveGin(t *testing.T, strict ginapi.StrictGinServerOptions, plain ginapi.GinServerOptions, path string) reply {
	t.Helper()
	gin.SetMode(gin.TestMode)
	engine := gin.New()
	ginapi.RegisterHandlersWithOptions(engine, ginapi.NewStrictHandlerWithOptions(onGin{}, nil, strict), plain)
	return get(t, engine, path)
}

func TestStrictServerOnGin(t *testing.T) {
	assert.Contains(t, serveGin(t, ginapi.StrictGinServerOptions{}, ginapi.GinServerOptions{}, "/label?id=1").text, `{"msg":"s3cret"}`)
	checkHook(t, "*.StrictGinServerOptions.HandlerErrorFunc", library.ErrorHandler, func(s spy) reply {
		return serveGin(t, ginapi.StrictGinServerOptions{HandlerErrorFunc: s.abort}, ginapi.GinServerOptions{}, "/label?id=1")
	})
}

type onEcho struct{}

func (onEcho) ShowLabel(context.Context, echoapi.ShowLabelRequestObject) (echoapi.ShowLabelResponseObject, error) {
	return nil, errSecret
}

func TestStrictServerLeavesErrorsToEcho(t *testing.T) {
	checkHook(t, "github.com/labstack/echo/v4.Echo.HTTPErrorHandler", library.ErrorHandler, func(s spy) reply {
		e := echo.New()
		e.HTTPErrorHandler = func(err error, c echo.Context) { s.answer(c.Response(), err) }
		echoapi.RegisterHandlers(e, echoapi.NewStrictHandler(onEcho{}, nil))
		return get(t, e, "/label?id=1")
	})
}
