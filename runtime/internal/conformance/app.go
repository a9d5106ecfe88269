// Package conformance is one suite for net/http and every framework module. It runs
// over real sockets, and expects the same bodies from all.
package conformance

import (
	"compress/gzip"
	"context"
	"errors"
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
	// Unflushed is set if middleware cannot flush or hijack, as http.TimeoutHandler cannot.
	Unflushed bool
	// GzipSkipsErrors is set if the framework's compression leaves error responses alone.
	GzipSkipsErrors bool
	// NoAllow is set if the router cannot tell which methods a path has.
	NoAllow bool
	// OwnError is an error of the framework, if it has a type for them.
	OwnError error
}

// An App is a service in no framework's terms.
type App struct {
	Problems *problem.Handler
	Routes   []Route
	// Middleware must be called by middleware inside the one that recovers.
	Middleware func(path string)
	// GzipOutside and GzipInside ask for compression on that side of the middleware that recovers.
	GzipOutside, GzipInside bool

	base context.Context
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
	// Answer gives a response of the handler's own.
	Answer func(status int, body string)

	// Only frameworks that are built on net/http have these.
	CloseNotify func() <-chan bool
	// FailBehindWrapper sends a part of a response, and gives err to Write with a writer that has no Unwrap.
	FailBehindWrapper func(h *problem.Handler, err error) error
}

// HTTPCall returns the Call of a framework that is built on net/http.
func HTTPCall(w http.ResponseWriter, r *http.Request) Call {
	send := func(body string) error {
		if _, err := io.WriteString(w, body); err != nil {
			return err
		}
		if err := http.NewResponseController(w).Flush(); !errors.Is(err, http.ErrNotSupported) {
			return err
		}
		return nil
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
		Answer: func(status int, body string) {
			if w.WriteHeader(status); body != "" {
				_, _ = io.WriteString(w, body) // the client checks what arrived
			}
		},
		CloseNotify: func() <-chan bool { return closeNotify(w) },
		FailBehindWrapper: func(h *problem.Handler, err error) error {
			failed := send("partial")
			h.Write(opaqueWriter{w}, r.WithContext(context.Background()), err)
			return failed
		},
	}
}

// closeNotify asks the first writer that has the method, since echo's does not pass it on.
func closeNotify(w http.ResponseWriter) <-chan bool {
	if notifier, ok := w.(interface{ CloseNotify() <-chan bool }); ok {
		return notifier.CloseNotify()
	}
	return closeNotify(w.(interface{ Unwrap() http.ResponseWriter }).Unwrap())
}

type opaqueWriter struct{ inner http.ResponseWriter }

func (w opaqueWriter) Header() http.Header         { return w.inner.Header() }
func (w opaqueWriter) WriteHeader(status int)      { w.inner.WriteHeader(status) }
func (w opaqueWriter) Write(p []byte) (int, error) { return w.inner.Write(p) }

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

// Mux returns the app's routes on a ServeMux, inside the app's middleware.
func (app App) Mux() http.Handler {
	mux := http.NewServeMux()
	for _, route := range app.Routes {
		mux.Handle(route.Method+" "+route.Path, app.Handler(route))
	}
	return app.Inner(mux)
}

// Recovering returns next inside the middleware that recovers, with [Gzip] where the app asks for it.
func (app App) Recovering(next http.Handler) http.Handler {
	if app.GzipInside {
		next = Gzip(next)
	}
	if next = app.Problems.Middleware(next); app.GzipOutside {
		next = Gzip(next)
	}
	return next
}

// Serve runs a server for h until the test ends, and returns its base URL.
func (app App) Serve(t *testing.T, h http.Handler) string {
	t.Helper()
	server := httptest.NewUnstartedServer(h)
	server.Config.BaseContext = func(net.Listener) context.Context { return app.base }
	server.Start()
	t.Cleanup(server.Close)
	return server.URL
}

// Gzip is the kind of middleware that people write themselves. It sets Content-Encoding
// before it calls the handler, closes the stream whatever happens, and has no Unwrap.
func Gzip(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		zipped := gzip.NewWriter(w)
		defer func() { _ = zipped.Close() }()
		next.ServeHTTP(gzipWriter{w, zipped}, r)
	})
}

type gzipWriter struct {
	http.ResponseWriter
	zipped *gzip.Writer
}

func (w gzipWriter) Write(p []byte) (int, error) { return w.zipped.Write(p) }
