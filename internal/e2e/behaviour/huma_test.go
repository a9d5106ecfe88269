package behaviour_test

import (
	"context"
	"fmt"
	"net/http"
	"testing"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/stretchr/testify/assert"
)

func serveHuma(t *testing.T, err error, around ...func(huma.API, huma.Context)) reply {
	t.Helper()
	router := http.NewServeMux()
	api := humago.New(router, huma.DefaultConfig("shop", "1"))
	for _, middleware := range around {
		api.UseMiddleware(func(ctx huma.Context, _ func(huma.Context)) { middleware(api, ctx) })
	}
	huma.Post(api, "/", func(context.Context, *struct{}) (*struct{}, error) { return nil, err })
	return serve(t, router)
}

func TestHuma(t *testing.T) {
	for name, test := range map[string]struct {
		err    error
		status int
		leaks  bool
	}{
		"a plain error is sent":               {errSecret, 500, true},
		"a constructor's message is sent":     {huma.Error404NotFound(secret), 404, true},
		"a constructor's errors are sent":     {huma.Error502BadGateway("failed", errSecret), 502, true},
		"text around an API error is dropped": {fmt.Errorf("%s: %w", secret, huma.Error410Gone("gone")), 410, false},
	} {
		t.Run(name, func(t *testing.T) {
			got := serveHuma(t, test.err)
			assert.Equal(t, test.status, got.status)
			assert.Equal(t, problemType, got.mediaType)
			assert.Equal(t, test.leaks, got.shows(secret))
		})
	}
	t.Run("the table has its default", func(t *testing.T) {
		serveHuma(t, errSecret).isDefaultOf(t, "huma")
	})
	t.Run("WriteErr sends a problem with its errors", func(t *testing.T) {
		got := serveHuma(t, nil, func(api huma.API, ctx huma.Context) {
			assert.NoError(t, huma.WriteErr(api, ctx, 401, "denied", errSecret))
		})
		assert.Equal(t, problemType, got.mediaType)
		assert.Contains(t, got.body, secret)
	})
	t.Run("SetStatus flushes the header", func(t *testing.T) {
		serveHuma(t, nil, func(_ huma.API, ctx huma.Context) {
			ctx.SetStatus(410)
			ctx.SetHeader(contentType, problemType)
			send(t, ctx.BodyWriter(), "{}")
		}).is(t, 410, textType, "{}")
	})
}
