package stacks_test

import (
	"context"
	"net/http"
	"strings"
	"testing"

	kithttp "github.com/go-kit/kit/transport/http"
	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/library"
)

func (missing) StatusCode() int { return http.StatusNotFound }

func TestGoKit(t *testing.T) {
	const pkg = "github.com/go-kit/kit/transport/http"
	serve := func(t *testing.T, err error, options ...kithttp.ServerOption) reply {
		endpoint := func(context.Context, any) (any, error) { return nil, err }
		return get(t, kithttp.NewServer(endpoint, kithttp.NopRequestDecoder, kithttp.EncodeJSONResponse, options...), "/")
	}
	checkDefault(t, "go-kit", func(t *testing.T, err error) reply { return serve(t, err) }, missing{})
	checkDefault(t, "go-kit", func(t *testing.T, err error) reply {
		return serve(t, err, kithttp.ServerErrorEncoder(kithttp.DefaultErrorEncoder))
	}, missing{})
	chosen := serve(t, missing{})
	assert.Equal(t, library.Named("go-kit").Default.PrintsAll(), strings.Contains(chosen.text, missing{}.Error()))
	checkHook(t, pkg+".ServerErrorEncoder", library.ErrorHandler, func(s spy) reply {
		return serve(t, errSecret, kithttp.ServerErrorEncoder(func(_ context.Context, err error, w http.ResponseWriter) { s.answer(w, err) }))
	})
	checkWriter(t, pkg+".EncodeJSONResponse", kithttp.EncodeJSONResponse)
}
