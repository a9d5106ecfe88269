package stacks

import (
	"io"
	"log"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/go-chi/chi/v5/middleware"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/contrib/instrumentation/net/http/otelhttp"

	"github.com/problemlint/problemlint/runtime/internal/conformance"
	"github.com/problemlint/problemlint/runtime/problem"
)

func TestMiddlewareInEitherOrder(t *testing.T) {
	for name, wrap := range map[string]func(http.Handler) http.Handler{
		"otelhttp":         otelhttp.NewMiddleware("server"),
		"chi's logger":     middleware.RequestLogger(&middleware.DefaultLogFormatter{Logger: log.New(io.Discard, "", 0)}),
		"chi's compressor": middleware.Compress(1, problem.MediaTypeJSON, "text/plain"),
		"TimeoutHandler":   func(next http.Handler) http.Handler { return http.TimeoutHandler(next, time.Hour, "") },
	} {
		for order, stack := range map[string]func(conformance.App) http.Handler{
			"outside": func(app conformance.App) http.Handler { return wrap(app.Recovering(app.Mux())) },
			"inside":  func(app conformance.App) http.Handler { return app.Recovering(wrap(app.Mux())) },
		} {
			t.Run(name+" "+order, func(t *testing.T) {
				t.Parallel()
				conformance.Run(t, conformance.Target{
					Unflushed: name == "TimeoutHandler",
					Start:     func(t *testing.T, app conformance.App) string { return app.Serve(t, stack(app)) },
				})
			})
		}
	}
}

func TestRaisedBodyLimitSurvivesOtelhttp(t *testing.T) {
	problems, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.DiscardHandler)})
	require.NoError(t, err)
	decode := problems.Func(func(_ http.ResponseWriter, r *http.Request) error { return problem.DecodeJSON(r, new(string)) })
	h := http.MaxBytesHandler(otelhttp.NewHandler(decode, "server"), 3<<20)
	for size, want := range map[int]int{2 << 20: http.StatusOK, 4 << 20: http.StatusRequestEntityTooLarge} {
		w := httptest.NewRecorder()
		h.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/", strings.NewReader(`"`+strings.Repeat("a", size)+`"`)))
		assert.Equal(t, want, w.Code)
	}
}
