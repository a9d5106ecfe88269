// Package conformance is one suite for net/http and every framework module. It runs
// over real sockets, and expects the same bodies from all.
package conformance

import (
	"compress/gzip"
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/problemlint/problemlint/runtime/problem"
)

// A Target serves an [App] with one framework.
type Target struct {
	// Start serves app until the test ends, and returns its base URL.
	Start func(t *testing.T, app App) string
	// Buffered is set if nothing is sent before the handler returns, and if the handler
	// is not told when the client goes away, as with fasthttp.
	Buffered bool
}

// An App is a service in no framework's terms.
type App struct {
	Problems *problem.Handler
	Routes   []Route
	// Middleware must be called by middleware inside the one that recovers.
	Middleware func(path string)
	// Gzip asks for compression outside the middleware that recovers.
	Gzip bool
}

// A Route is one handler.
type Route struct {
	Method, Path string
	Serve        func(Call) error
}

// A Call is what a handler can do, each in its framework's usual way.
type Call struct {
	Context   context.Context
	SetHeader func(name, value string)
	// Send writes a 200 and flushes it.
	Send func(body string) error
	// Stream flushes each chunk as it is received.
	Stream func(chunks <-chan string) error
	Hijack func(use func(net.Conn)) error
	Bind   func(v any) error
	// Refuse ends the request with the framework's own error for status.
	Refuse func(status int) error
}

// HTTPCall returns the Call of a framework that is built on net/http.
func HTTPCall(w http.ResponseWriter, r *http.Request) Call {
	send := func(body string) error {
		if _, err := io.WriteString(w, body); err != nil {
			return err
		}
		return http.NewResponseController(w).Flush()
	}
	return Call{
		Context: r.Context(), SetHeader: w.Header().Set, Send: send,
		Stream: func(chunks <-chan string) error {
			for chunk := range chunks {
				if err := send(chunk); err != nil {
					return err
				}
			}
			return nil
		},
		Hijack: func(use func(net.Conn)) error {
			conn, _, err := w.(http.Hijacker).Hijack()
			if err == nil {
				use(conn)
			}
			return err
		},
		Bind:   func(v any) error { return problem.DecodeJSON(r, v) },
		Refuse: func(status int) error { return &problem.Problem{Status: status} },
	}
}

// Handler returns route as a net/http handler.
func (app App) Handler(route Route) http.Handler {
	return app.Problems.Func(func(w http.ResponseWriter, r *http.Request) error { return route.Serve(HTTPCall(w, r)) })
}

// Inner returns the app's middleware for net/http.
func (app App) Inner(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		app.Middleware(r.URL.Path)
		next.ServeHTTP(w, r)
	})
}

// Serve starts a server for h. If compress is set, h runs inside the kind of gzip
// middleware that sets Content-Encoding before it calls the handler.
func Serve(t *testing.T, h http.Handler, compress bool) string {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if compress {
			w.Header().Set("Content-Encoding", "gzip")
			zipped := gzip.NewWriter(w)
			defer func() { _ = zipped.Close() }()
			w = gzipWriter{w, zipped}
		}
		h.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

type gzipWriter struct {
	http.ResponseWriter
	zipped *gzip.Writer
}

func (w gzipWriter) Write(p []byte) (int, error) { return w.zipped.Write(p) }
