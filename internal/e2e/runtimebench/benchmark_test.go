package runtimebench

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"testing"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

const (
	notFound errcode.ErrorCode = "ORDER_NOT_FOUND"

	detail = "Order 12345 does not exist."
)

type (
	traceKey struct{}
	span     struct{ traceID, spanID string }
)

// contenders returns handlers that each answer with a 404, without a router.
func contenders(tb testing.TB) map[string]http.Handler {
	tb.Helper()
	problems, err := problem.NewHandler(problem.Options{
		Service: "EXP",
		Logger:  slog.New(slog.DiscardHandler),
		Trace: func(ctx context.Context) (string, string) {
			s := ctx.Value(traceKey{}).(*span)
			return s.traceID, s.spanID
		},
	},
		problem.Table{"MEMBER_NOT_FOUND": {Status: 404, Seq: 1, Title: "Member not found"}},
		problem.Table{notFound: {Status: 404, Seq: 2, Title: "Order not found"}})
	require.NoError(tb, err)
	wrapped := fmt.Errorf("finding the order: %w", errcode.New(notFound, "Order {orderId} does not exist.", "orderId", 12345))

	// huma as it comes, and with its $schema link turned off, which is its fastest.
	stock, bare := huma.DefaultConfig("Orders", "1"), huma.DefaultConfig("Orders", "1")
	bare.CreateHooks = nil
	withHuma := func(config huma.Config) http.Handler {
		api := humago.New(http.NewServeMux(), config)
		huma.Get(api, "/api/orders/{id}", func(context.Context, *struct{}) (*struct{}, error) { return nil, nil })
		operation := api.OpenAPI().Paths["/api/orders/{id}"].Get
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			_ = huma.WriteErr(api, humago.NewContext(operation, r, w), http.StatusNotFound, detail)
		})
	}
	return map[string]http.Handler{
		"problem":    problems.Func(func(http.ResponseWriter, *http.Request) error { return wrapped }),
		"huma":       withHuma(stock),
		"huma-bare":  withHuma(bare),
		"http.Error": http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { http.Error(w, detail, http.StatusNotFound) }),
	}
}

func request() *http.Request {
	ctx := context.WithValue(context.Background(), traceKey{}, &span{"4bf92f3577b34da6a3ce929d0e0e4736", "00f067aa0ba902b7"})
	r := httptest.NewRequestWithContext(ctx, http.MethodGet, "/api/orders/12345", http.NoBody)
	r.Header.Set("Accept", "application/json")
	return r
}

type discard http.Header

func (d discard) Header() http.Header       { return http.Header(d) }
func (discard) WriteHeader(int)             {}
func (discard) Write(p []byte) (int, error) { return len(p), nil }

func TestEachContenderSendsThe404(t *testing.T) {
	for name, h := range contenders(t) {
		w := httptest.NewRecorder()
		h.ServeHTTP(w, request())
		assert.Equal(t, http.StatusNotFound, w.Code, name)
		assert.Contains(t, w.Body.String(), detail, name)
		assert.Equal(t, name != "http.Error", w.Header().Get("Content-Type") == problem.MediaTypeJSON, name)
	}
}

func BenchmarkNotFound(b *testing.B) {
	handlers := contenders(b)
	for _, name := range []string{"problem", "huma", "huma-bare", "http.Error"} {
		b.Run(name, func(b *testing.B) {
			h, w, r := handlers[name], discard{}, request()
			b.ReportAllocs()
			for b.Loop() {
				clear(w)
				h.ServeHTTP(w, r)
			}
		})
	}
}

// BenchmarkRatio runs rounds of one short burst per contender. A ratio is taken within
// each round, since a shared machine's speed changes between them, and medians are reported.
func BenchmarkRatio(b *testing.B) {
	const burst = 200
	handlers, w, r := contenders(b), discard{}, request()
	samples := map[string][]float64{}
	for b.Loop() {
		round := map[string]float64{}
		for name, h := range handlers {
			start := time.Now()
			for range burst {
				clear(w)
				h.ServeHTTP(w, r)
			}
			round[name] = float64(time.Since(start)) / burst
		}
		for name, ns := range round {
			samples[name+"-ns"] = append(samples[name+"-ns"], ns)
			if name != "problem" {
				samples["problem/"+name] = append(samples["problem/"+name], round["problem"]/ns)
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	for unit, values := range samples {
		slices.Sort(values)
		b.ReportMetric(values[len(values)/2], unit)
	}
}
