package conformance

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/internal/logtest"
	"github.com/problemlint/problemlint/runtime/problem"
)

// A document is the problem that every framework must send, byte for byte.
type document struct {
	status                          int
	code, slug, title, detail, rest string
}

var (
	noOrder     = document{404, "CNF-404-01", "order-not-found", "Order not found", "Order 7 does not exist.", `,"args":{"orderId":7}`}
	internal    = document{500, "CNF-500-01", "internal-error", "Internal error", "An unexpected error occurred.", ""}
	noRoute     = document{404, "CNF-404-90", "resource-not-found", "Resource not found", "Nothing exists at this address.", ""}
	noMethod    = document{405, "CNF-405-90", "method-not-allowed", "Method not allowed", "This resource does not support the request's method.", ""}
	noLogin     = document{401, "CNF-401-90", "unauthenticated", "Authentication required", "The request has no valid credentials.", ""}
	ownError    = document{404, "CNF-404-01", "order-not-found", "Order not found", "Order not found", ""}
	badJSON     = document{400, "CNF-400-94", "invalid-format", "Invalid format", "The request body is not well formed.", ""}
	unavailable = document{503, "CNF-503-90", "service-unavailable", "Service unavailable", "The service cannot take requests at the moment.", ""}
	badType     = document{
		400, "CNF-400-95", "type-mismatch", "Wrong type", "A value in the request has the wrong type.",
		`,"errors":[{"field":"count","message":"This value must be an integer.","code":"TYPE"}]`,
	}
)

func (s *service) expect(t *testing.T, got reply, path string, want document) logtest.Record {
	t.Helper()
	require.NoError(t, got.err)
	assert.Equal(t, want.status, got.status)
	//nolint:testifylint // the bytes must be the same
	assert.Equal(t, fmt.Sprintf(`{"type":"/problems/%s","title":%q,"status":%d,"detail":%q,"instance":%q,"code":%q,…"traceId":%q,"spanId":%q%s}`+"\n",
		want.slug, want.title, want.status, want.detail, path, want.code, traceID, spanID, want.rest), got.body)
	assert.Equal(t, []string{problem.MediaTypeJSON}, got.header.Values("Content-Type"))
	assert.Equal(t, []string{want.code}, got.header.Values("X-Error-Code"))
	assert.Equal(t, "nosniff", got.header.Get("X-Content-Type-Options"))
	record := s.logged(t)
	assert.Equal(t, want.code, record.Attrs["code"])
	if want.status == http.StatusInternalServerError {
		assert.Equal(t, slog.LevelError, record.Level)
		assert.Contains(t, record.Attrs["error"], secret)
	}
	return record
}

// Run runs the suite.
func Run(t *testing.T, target Target) {
	t.Helper()
	s := start(t, target, problem.Options{}, App{})
	s.testBodies(t)
	s.testHeaders(t)
	s.testSafety(t)
	s.testWholeResponses(t)
	if target.OwnError != nil {
		s.testOwnErrors(t)
	}
	if !target.Unflushed {
		s.testConnections(t, target.Buffered)
	}
	if target.Buffered {
		s.testUnreadable(t)
	}
	t.Run("success", func(t *testing.T) {
		got := s.get(t, "/ok")
		assert.Equal(t, "fine", got.body)
		assert.Empty(t, got.header.Get("X-Error-Code"))
		assert.Empty(t, s.log.Take(), "nothing was logged twice, or without cause")
	})
	if !target.Buffered && !target.Unflushed {
		s.testInterruptions(t)
	}
	start(t, target, adopting, App{}).testAdoption(t)
	testGzip(t, target)
}

func testGzip(t *testing.T, target Target) {
	t.Helper()
	for name, app := range map[string]App{"gzip outside": {GzipOutside: true}, "gzip inside": {GzipInside: true}} {
		t.Run(name, func(t *testing.T) {
			s := start(t, target, problem.Options{}, app)
			for path, want := range map[string]document{
				"/order": noOrder, "/plain": internal, "/panic": internal, "/middleware": internal, "/nowhere": noRoute,
			} {
				got := s.get(t, path)
				s.expect(t, got, path, want)
				if app.GzipOutside {
					assert.Equal(t, !target.GzipSkipsErrors, got.unzipped, path)
				}
			}
			if app.GzipOutside {
				s.expect(t, s.get(t, "/stale"), "/stale", noOrder)
			}
			assert.Equal(t, "fine", s.get(t, "/ok").body)
			assert.Equal(t, "who?", s.get(t, "/own-body").body)
		})
	}
}

func (s *service) testBodies(t *testing.T) {
	t.Helper()
	for name, tc := range map[string]struct {
		method, path, body string
		want               document
	}{
		"domain error":        {"GET", "/order", "", noOrder},
		"plain error":         {"GET", "/plain", "", internal},
		"panic":               {"GET", "/panic", "", internal},
		"panic in middleware": {"GET", "/middleware", "", internal},
		"framework's error":   {"GET", "/refuse", "", noLogin},
		"no route":            {"GET", "/no%20where", "", noRoute},
		"no method":           {"DELETE", "/bind", "", noMethod},
		"broken JSON":         {"POST", "/bind", `{"count":x}`, badJSON},
		"cut JSON":            {"POST", "/bind", `{"count":`, badJSON},
		"wrong type":          {"POST", "/bind", `{"count":"x"}`, badType},
	} {
		t.Run(name, func(t *testing.T) {
			got := s.do(s.request(t, tc.method, tc.path+"?key="+secret, tc.body))
			s.expect(t, got, tc.path, tc.want)
			assert.Equal(t, tc.want == noMethod && !s.target.NoAllow, strings.Contains(got.header.Get("Allow"), "POST"))
			assert.Equal(t, tc.want == noLogin, got.header.Get("WWW-Authenticate") == "Bearer")
		})
	}
}

func (s *service) testHeaders(t *testing.T) {
	t.Helper()
	t.Run("stale headers", func(t *testing.T) {
		got := s.get(t, "/stale")
		s.expect(t, got, "/stale", noOrder)
		for name, value := range staleHeaders {
			assert.NotEqual(t, value, got.header.Get(name), name)
		}
		assert.Equal(t, "https://app.example", got.header.Get("Access-Control-Allow-Origin"))
		assert.Equal(t, []string{"session=1"}, got.header.Values("Set-Cookie"))
		assert.Subset(t, got.header.Values("Vary"), []string{"Origin", "Accept, Accept-Language"})
	})
	t.Run("HEAD", func(t *testing.T) {
		for path, want := range map[string]document{"/order": noOrder, "/nowhere": noRoute} {
			got := s.do(s.request(t, http.MethodHead, path, ""))
			require.NoError(t, got.err)
			assert.Equal(t, want.status, got.status)
			assert.Equal(t, problem.MediaTypeJSON, got.header.Get("Content-Type"))
			assert.Equal(t, want.code, got.header.Get("X-Error-Code"))
			assert.Equal(t, slog.LevelDebug, s.logged(t).Level)
		}
	})
	t.Run("negotiation", func(t *testing.T) {
		r := s.request(t, http.MethodGet, "/order", "")
		r.Header.Set("Accept", "application/xml")
		r.Header.Set("Accept-Language", "ko-KR")
		got := s.do(r)
		assert.Equal(t, problem.MediaTypeXML, got.header.Get("Content-Type"))
		assert.Equal(t, "ko", got.header.Get("Content-Language"))
		assert.Contains(t, got.body, "<title>주문 없음</title>")
		s.logged(t)
	})
}

func (s *service) testConnections(t *testing.T, buffered bool) {
	t.Helper()
	for path, arrives := range map[string]string{"/late-error": "partial", "/late-panic": "partial", "/hijack-panic": ""} {
		t.Run("after the start "+path, func(t *testing.T) {
			got := s.get(t, path)
			if buffered {
				s.expect(t, got, path, internal)
				return
			}
			require.Error(t, got.err, "the client must see that the response is not whole")
			assert.False(t, os.IsTimeout(got.err), "the connection was left open")
			assert.Equal(t, arrives, got.body)
			record := s.logged(t)
			assert.Equal(t, slog.LevelError, record.Level)
			assert.Contains(t, record.Attrs["error"], secret)
			assert.Empty(t, record.Attrs["code"], "no problem was sent")
			assert.Less(t, s.observedStatus.Load(), int32(http.StatusBadRequest), "no problem was sent")
		})
	}
	t.Run("ErrAbortHandler", func(t *testing.T) {
		require.ErrorIs(t, s.get(t, "/abort").err, io.EOF)
		assert.Empty(t, s.log.Take())
	})
	t.Run("hijacking", func(t *testing.T) {
		assert.Equal(t, "hijacked", s.get(t, "/hijack").body)
	})
	t.Run("streaming", func(t *testing.T) {
		defer close(s.chunks)
		s.chunks <- "one"
		resp, err := s.client.Do(s.request(t, http.MethodGet, "/stream", ""))
		require.NoError(t, err)
		defer func() { _ = resp.Body.Close() }()
		first := make([]byte, len("one"))
		_, err = io.ReadFull(resp.Body, first)
		require.NoError(t, err, "a chunk arrives while the handler still runs")
		assert.Equal(t, "one", string(first))
	})
	t.Run("client hangs up", func(t *testing.T) {
		ctx, hangUp := context.WithCancel(t.Context())
		go func() {
			<-s.entered
			hangUp()
		}()
		require.ErrorIs(t, s.do(s.request(t, http.MethodGet, "/slow", "").WithContext(ctx)).err, context.Canceled)
		close(s.hungUp)
		record := s.logged(t)
		assert.Equal(t, slog.LevelDebug, record.Level)
		assert.Equal(t, !buffered, record.Attrs["status"] == "499")
	})
}
