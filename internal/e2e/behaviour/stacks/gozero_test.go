package stacks_test

import (
	"context"
	"io"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/zeromicro/go-zero/rest/httpx"

	"github.com/problemlint/problemlint/internal/engine/library"
)

const goZero = "github.com/zeromicro/go-zero/rest/httpx"

func TestGoZeroErrors(t *testing.T) {
	for _, send := range []func(context.Context, http.ResponseWriter, error){
		func(_ context.Context, w http.ResponseWriter, err error) { httpx.Error(w, err) },
		func(ctx context.Context, w http.ResponseWriter, err error) { httpx.ErrorCtx(ctx, w, err) },
	} {
		serve := func(t *testing.T, err error) reply {
			return get(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { send(r.Context(), w, err) }), "/")
		}
		checkDefault(t, "go-zero", serve, missing{})
		checkHook(t, goZero+".SetErrorHandler", library.ErrorHandler, func(s spy) reply {
			defer httpx.SetErrorHandlerCtx(nil)
			httpx.SetErrorHandler(func(err error) (int, any) { return http.StatusInternalServerError, s.replace(err) })
			return serve(t, errSecret)
		})
		checkHook(t, goZero+".SetErrorHandlerCtx", library.ErrorHandler, func(s spy) reply {
			defer httpx.SetErrorHandlerCtx(nil)
			httpx.SetErrorHandlerCtx(func(_ context.Context, err error) (int, any) {
				return http.StatusInternalServerError, s.replace(err).Error()
			})
			return serve(t, errSecret)
		})
	}
}

func TestStepsPredictWhatGoZeroSends(t *testing.T) {
	for name, fn := range map[string]any{
		"Ok": httpx.Ok, "OkJson": httpx.OkJson, "OkJsonCtx": httpx.OkJsonCtx, "WriteJson": httpx.WriteJson, "WriteJsonCtx": httpx.WriteJsonCtx,
	} {
		checkWriter(t, goZero+"."+name, fn)
	}
}

func TestGoZeroStreamsToTheResponse(t *testing.T) {
	got := get(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		httpx.Stream(r.Context(), w, func(w io.Writer) bool {
			_, err := io.WriteString(w, secret)
			assert.NoError(t, err)
			return false
		})
	}), "/")
	assert.Contains(t, got.text, secret)
}
