package problem_test

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

var loadRequests = flag.Int("requests", 2_000, "number of requests that TestLoad sends")

func TestLoad(t *testing.T) {
	goroutines := runtime.NumGoroutine()
	var observed, failed atomic.Int64
	h, err := problem.NewHandler(problem.Options{
		Logger:   slog.New(slog.NewJSONHandler(io.Discard, &slog.HandlerOptions{Level: slog.LevelDebug})),
		Messages: messages,
		Observe:  func(*http.Request, error, problem.Problem) { observed.Add(1) },
	}, orders)
	require.NoError(t, err)

	shared := errcode.Invalid(errcode.FieldError{Field: "a", Message: "At most {max}.", Params: map[string]any{"max": 3}, Value: secret})
	mux := http.NewServeMux()
	mux.HandleFunc("GET /ok/{n}", func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, r.URL.Path) })
	mux.HandleFunc("GET /panic/{n}", func(http.ResponseWriter, *http.Request) { panic(secret) })
	mux.HandleFunc("PUT /method/{n}", func(http.ResponseWriter, *http.Request) {})
	mux.Handle("GET /plain/{n}", h.Func(func(http.ResponseWriter, *http.Request) error { return errors.New(secret) }))
	mux.Handle("GET /invalid/{n}", h.Func(func(http.ResponseWriter, *http.Request) error { return shared }))
	mux.Handle("GET /order/{n}", h.Func(func(_ http.ResponseWriter, r *http.Request) error {
		return fmt.Errorf(secret+": %w", errcode.New(orderNotFound, "No {orderId}.", "orderId", r.PathValue("n")))
	}))
	server := httptest.NewServer(h.Middleware(mux))
	const workers = 16
	server.Client().Transport.(*http.Transport).MaxIdleConnsPerHost = workers

	kinds := []struct {
		path   string
		status int
		code   errcode.ErrorCode
	}{
		{"/ok/", 200, ""},
		{"/panic/", 500, errcode.InternalError},
		{"/plain/", 500, errcode.InternalError},
		{"/method/", 405, errcode.MethodNotAllowed},
		{"/invalid/", 400, errcode.ValidationFailed},
		{"/order/", 404, orderNotFound},
		{"/nowhere/", 404, errcode.ResourceNotFound},
	}
	exchange := func(n int) {
		kind := kinds[n%len(kinds)]
		path := kind.path + strconv.Itoa(n)
		r, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL+path, http.NoBody)
		r.Header.Set("Accept", []string{"*/*", "application/json", "*/*", "*/*", "text/xml"}[n%5])
		r.Header.Set("Accept-Language", []string{"en", "ko-KR", "fr"}[n%3])
		resp, err := server.Client().Do(r)
		if err != nil {
			t.Error(err)
			return
		}
		defer resp.Body.Close()
		if kind.code != "" {
			failed.Add(1)
			problemtest.AssertProblem(t, resp, kind.status, kind.code)
		}
		body, _ := io.ReadAll(resp.Body)
		assert.Contains(t, string(body), path, "each client gets its own answer")
		assert.NotContains(t, string(body), secret)
	}
	var group sync.WaitGroup
	for worker := range workers {
		group.Go(func() {
			for n := worker; n < *loadRequests && !t.Failed(); n += workers {
				exchange(n)
			}
		})
	}
	group.Wait()
	server.Close()

	assert.Equal(t, failed.Load(), observed.Load())
	for deadline := time.Now().Add(time.Minute); runtime.NumGoroutine() > goroutines && time.Now().Before(deadline); {
		time.Sleep(10 * time.Millisecond)
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), goroutines, "goroutines leaked")
	t.Logf("%d requests, %d problems", *loadRequests, failed.Load())
}
