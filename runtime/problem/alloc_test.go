//go:build !race

// The race detector empties pools at random, so allocations are counted without it.

package problem_test

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/problem"
)

type discard struct {
	header http.Header
	status int
}

func (d *discard) Header() http.Header         { return d.header }
func (d *discard) WriteHeader(status int)      { d.status = status }
func (d *discard) Write(p []byte) (int, error) { return len(p), nil }

func TestAllocations(t *testing.T) {
	h, err := problem.NewHandler(problem.Options{
		Service: "EXP",
		Logger:  slog.New(slog.DiscardHandler),
		Trace:   func(context.Context) (string, string) { return traceID, spanID },
	}, problem.Table{"OTHER": {Status: 400, Seq: 1}}, orders)
	require.NoError(t, err)
	wrapped := fmt.Errorf("finding the order: %w", errNoOrder)
	fails := h.Func(func(http.ResponseWriter, *http.Request) error { return wrapped })
	succeeds := h.Func(func(w http.ResponseWriter, _ *http.Request) error {
		w.WriteHeader(http.StatusOK)
		return nil
	})
	for name, tc := range map[string]struct {
		handler        http.Handler
		status, allocs int
	}{
		"the writer and the detail":         {h.Middleware(fails), 404, 2},
		"the writer, shared by both layers": {h.Middleware(succeeds), 200, 1},
	} {
		w, r := &discard{header: http.Header{}}, get("/orders/7", "Accept", "application/json")
		allocs := testing.AllocsPerRun(200, func() {
			clear(w.header)
			tc.handler.ServeHTTP(w, r)
		})
		assert.Equal(t, tc.status, w.status)
		assert.LessOrEqual(t, int(allocs), tc.allocs, name)
	}
}
