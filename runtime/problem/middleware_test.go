package problem_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"log/slog"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

// derived is middleware that hides the router's Pattern, as any that adds to the context does.
func derived(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next.ServeHTTP(wrapper{w}, r.WithContext(r.Context()))
	})
}

type wrapper struct{ http.ResponseWriter }

func (w wrapper) Unwrap() http.ResponseWriter { return w.ResponseWriter }

func TestOnlyTheRoutersAnswersAreReplaced(t *testing.T) {
	s := newService(t, problem.Options{})
	mux := http.NewServeMux()
	mux.HandleFunc("POST /post", func(http.ResponseWriter, *http.Request) {})
	mux.HandleFunc("/own", func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "no such user", http.StatusNotFound) })
	mux.HandleFunc("/empty", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNotFound) })
	mux.HandleFunc("/stock", http.NotFound)
	mux.Handle("/mapped", s.failing(errNoOrder))
	mux.Handle("/v2/", http.StripPrefix("/v2", mux))

	for _, h := range []http.Handler{s.Middleware(mux), s.Middleware(derived(mux)), s.Middleware(derived(s.Middleware(mux)))} {
		assert.Equal(t, "RESOURCE_NOT_FOUND", s.serve(h, get("/nowhere")).members["code"])
		s.logged()
		assert.Equal(t, "RESOURCE_NOT_FOUND", s.serve(h, get("/v2/nowhere")).members["code"])
		s.logged()
		refused := s.serve(h, get("/post"))
		assert.Equal(t, "METHOD_NOT_ALLOWED", refused.members["code"])
		assert.Equal(t, "POST", refused.Header().Get("Allow"))
		s.logged()
		assert.Equal(t, "ORDER_NOT_FOUND", s.serve(h, get("/mapped")).members["code"])
		s.logged()
		for path, body := range map[string]string{"/own": "no such user\n", "/empty": ""} {
			got := s.serve(h, get(path))
			assert.Equal(t, http.StatusNotFound, got.Code)
			assert.Equal(t, body, got.Body.String())
		}
		assert.Empty(t, s.log.Take())
	}
	assert.Equal(t, "404 page not found\n", s.serve(s.Middleware(mux), get("/stock")).Body.String())
}

func TestPanicIsNeverMapped(t *testing.T) {
	s := newService(t, problem.Options{})
	for _, value := range []any{secret, errNoOrder, &problem.Problem{Status: 404}, nil} {
		got := s.serve(s.Middleware(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(value) })), get("/"))
		assert.Equal(t, "INTERNAL_ERROR", got.members["code"])
		assert.Contains(t, s.logged().Attrs["stack"], "TestPanicIsNeverMapped.func1")
	}
}

// readerFrom is a recorder with net/http's fast path.
type readerFrom struct {
	*httptest.ResponseRecorder
	fast int64
}

func (w *readerFrom) ReadFrom(src io.Reader) (n int64, err error) {
	w.fast, err = io.Copy(w.ResponseRecorder, src)
	return w.fast, err
}

func TestStartIsNoticed(t *testing.T) {
	s := newService(t, problem.Options{})
	for name, start := range map[string]func(http.ResponseWriter){
		"WriteHeader": func(w http.ResponseWriter) { w.WriteHeader(http.StatusOK) },
		"101":         func(w http.ResponseWriter) { w.WriteHeader(http.StatusSwitchingProtocols) },
		"Write":       func(w http.ResponseWriter) { _, _ = w.Write(nil) },
		"WriteString": func(w http.ResponseWriter) { _, _ = io.WriteString(w, "a") },
		"Flush":       func(w http.ResponseWriter) { w.(http.Flusher).Flush() },
		"controller":  func(w http.ResponseWriter) { _ = http.NewResponseController(wrapper{w}).Flush() },
		"ReadFrom":    func(w http.ResponseWriter) { _, _ = w.(io.ReaderFrom).ReadFrom(strings.NewReader("a")) },
		"Unwrap": func(w http.ResponseWriter) {
			w.(interface{ Unwrap() http.ResponseWriter }).Unwrap().WriteHeader(http.StatusOK)
		},
	} {
		h := s.Middleware(derived(s.Func(func(w http.ResponseWriter, _ *http.Request) error {
			start(w)
			return errNoOrder
		})))
		w := &readerFrom{ResponseRecorder: httptest.NewRecorder()}
		assert.PanicsWithValue(t, http.ErrAbortHandler, func() { h.ServeHTTP(w, get("/")) }, name)
		assert.NotContains(t, w.Body.String(), "{", name)
		assert.Equal(t, slog.LevelError, s.logged().Level, name)
	}
}

func TestWhatIsNotAStart(t *testing.T) {
	s := newService(t, problem.Options{})
	server := httptest.NewServer(s.Func(func(w http.ResponseWriter, _ *http.Request) error {
		w.WriteHeader(http.StatusEarlyHints)
		assert.NoError(t, http.NewResponseController(w).SetWriteDeadline(time.Now().Add(time.Hour)))
		_, err := io.Copy(w, iotest.ErrReader(errNoOrder))
		return err
	}))
	defer server.Close()
	resp, err := server.Client().Get(server.URL)
	require.NoError(t, err)
	defer resp.Body.Close()
	require.ErrorIs(t, problem.FromResponse(resp), orderNotFound)

	limited, w := s.Func(func(w http.ResponseWriter, _ *http.Request) error {
		_, _, err := http.NewResponseController(w).Hijack()
		assert.ErrorIs(t, err, http.ErrNotSupported)
		assert.ErrorIs(t, http.NewResponseController(w).Flush(), http.ErrNotSupported)
		return errNoOrder
	}), httptest.NewRecorder()
	limited.ServeHTTP(struct{ http.ResponseWriter }{w}, get("/"))
	assert.Equal(t, http.StatusNotFound, w.Code)
}

func TestHangUpDuringAStreamIsNoError(t *testing.T) {
	for _, http2 := range []bool{false, true} {
		s := newService(t, problem.Options{})
		server := httptest.NewUnstartedServer(s.Func(func(w http.ResponseWriter, r *http.Request) error {
			w.(http.Flusher).Flush()
			<-r.Context().Done()
			_, err := io.Copy(w, new(endless))
			return err
		}))
		server.EnableHTTP2 = http2
		server.StartTLS()
		resp, err := server.Client().Get(server.URL)
		require.NoError(t, err)
		require.NoError(t, resp.Body.Close())
		require.Eventually(t, func() bool {
			records := s.log.Take()
			return len(records) == 1 && records[0].Level == slog.LevelDebug
		}, time.Minute, time.Millisecond)
		server.Close()
	}
}

func TestReadFromKeepsTheFastPath(t *testing.T) {
	content, w := strings.Repeat("a", 5000), &readerFrom{ResponseRecorder: httptest.NewRecorder()}
	newService(t, problem.Options{}).Func(func(w http.ResponseWriter, _ *http.Request) error {
		n, err := w.(io.ReaderFrom).ReadFrom(strings.NewReader(content))
		assert.EqualValues(t, len(content), n)
		return err
	}).ServeHTTP(w, get("/"))
	assert.Equal(t, content, w.Body.String())
	assert.Greater(t, w.fast, int64(4000))
}

func TestSecondErrorLeavesTheFirstProblemWhole(t *testing.T) {
	s := newService(t, problem.Options{})
	for second, records := range map[error]int{errNoOrder: 1, errors.New("another"): 2} {
		got := s.serve(s.Func(func(w http.ResponseWriter, r *http.Request) error {
			s.Write(w, r, errNoOrder)
			return second
		}), get("/"))
		assert.Equal(t, "ORDER_NOT_FOUND", got.members["code"])
		assert.Len(t, s.log.Take(), records)
	}
}

func TestWriteOnItsOwn(t *testing.T) {
	s := newService(t, problem.Options{})
	for err, want := range map[error]int{errcode.Unauthenticated: 401, nil: 500} {
		got := s.serve(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Encoding", "gzip")
			w.Header().Set("Cache-Control", "no-store")
			w.Header().Set("Vary", "Origin")
			w.Header()["ETag"] = []string{"1"}
			s.Write(w, r, err)
		}), get("/"))
		assert.Equal(t, want, got.Code)
		assert.Equal(t, "gzip", got.Header().Get("Content-Encoding"))
		assert.Equal(t, "no-store", got.Header().Get("Cache-Control"))
		assert.Equal(t, []string{"Origin", "Accept"}, got.Header().Values("Vary"))
		assert.NotContains(t, got.Header(), "ETag")
	}
}

func TestShutdownIs503OverEitherProtocol(t *testing.T) {
	for _, http2 := range []bool{false, true} {
		s := newService(t, problem.Options{})
		base, stop := context.WithCancelCause(t.Context())
		server := httptest.NewUnstartedServer(s.Func(func(_ http.ResponseWriter, r *http.Request) error {
			stop(errors.New("terminated"))
			<-r.Context().Done()
			return errors.New("the driver's own word for a cancellation")
		}))
		server.Config.BaseContext, server.EnableHTTP2 = func(net.Listener) context.Context { return base }, http2
		server.StartTLS()
		resp, err := server.Client().Get(server.URL)
		require.NoError(t, err)
		require.NoError(t, resp.Body.Close())
		assert.Equal(t, http.StatusServiceUnavailable, resp.StatusCode)
		server.Close()
	}
}

func TestHandlersOwn404SurvivesInnerCompression(t *testing.T) {
	s := newService(t, problem.Options{})
	for _, size := range []int{5, 300, 5000} {
		var zipped bytes.Buffer
		z := gzip.NewWriter(&zipped)
		_, _ = io.CopyN(z, rand.NewChaCha8([32]byte{}), int64(size))
		require.NoError(t, z.Close())
		w := &readerFrom{ResponseRecorder: httptest.NewRecorder()}
		s.Middleware(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Encoding", "gzip")
			w.Header().Set("X-Content-Type-Options", "nosniff")
			w.WriteHeader(http.StatusNotFound)
			_, _ = w.(io.ReaderFrom).ReadFrom(bytes.NewReader(zipped.Bytes()))
		})).ServeHTTP(w, get("/"))
		assert.Equal(t, http.StatusNotFound, w.Code)
		assert.Equal(t, zipped.Bytes(), w.Body.Bytes())
	}
}

// A batch handler serves requests of its own, with the same context, after its response has started.
func TestAnotherResponseIsNotTakenForThisOne(t *testing.T) {
	s := newService(t, problem.Options{})
	s.serve(s.Middleware(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/plain")
		w.WriteHeader(http.StatusOK)
		assert.Equal(t, "ORDER_NOT_FOUND", s.serve(s.failing(errNoOrder), r).members["code"])
	})), get("/"))
}

func TestHeldResponseKeepsItsHeaderAndTrailerApart(t *testing.T) {
	s := newService(t, problem.Options{FillBodyless: true})
	resp := s.serve(s.Middleware(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Trailer", "Checksum")
		http.Error(w, "no", http.StatusForbidden)
		w.Header().Set("Checksum", "1")
		w.Header().Set("Late", "1")
	})), get("/")).Result()
	defer resp.Body.Close()
	assert.Equal(t, http.Header{"Checksum": {"1"}}, resp.Trailer)
	assert.NotContains(t, resp.Header, "Checksum")
	assert.NotContains(t, resp.Header, "Late")
}
