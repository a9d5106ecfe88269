// Package response watches a response, to know whether a problem can still be sent.
package response

import (
	"bufio"
	"errors"
	"io"
	"net"
	"net/http"
)

// A Writer is an http.ResponseWriter that notices when the response starts.
type Writer struct{ tracker }

// Watch returns a Writer around w, or w itself if it is one.
func Watch(w http.ResponseWriter, r *http.Request) *Writer {
	if watched, ok := w.(*Writer); ok {
		return watched
	}
	return Resume(w, State{Request: r, Encoding: w.Header()["Content-Encoding"]})
}

// Resume returns a Writer around a response whose state a framework has kept.
func Resume(w http.ResponseWriter, state State) *Writer {
	return &Writer{tracker{ResponseWriter: w, State: state}}
}

// Unwrap returns a writer that still notices a start, and that unwraps to the original.
func (w *Writer) Unwrap() http.ResponseWriter { return &w.tracker }

type tracker struct {
	http.ResponseWriter
	State
	router routerAnswer
}

func (t *tracker) Unwrap() http.ResponseWriter { return t.ResponseWriter }

func (t *tracker) WriteHeader(status int) {
	if t.router.status != 0 || t.hold(status) {
		return
	}
	t.ResponseWriter.WriteHeader(status)
	if status >= http.StatusOK || status == http.StatusSwitchingProtocols {
		t.Started = true
	}
}

func (t *tracker) Write(p []byte) (int, error) {
	if t.router.status != 0 && t.swallow(string(p)) {
		return len(p), nil
	}
	t.Started = true
	return t.ResponseWriter.Write(p)
}

func (t *tracker) WriteString(s string) (int, error) {
	if t.router.status != 0 && t.swallow(s) {
		return len(s), nil
	}
	t.Started = true
	return io.WriteString(t.ResponseWriter, s)
}

// ReadFrom keeps sendfile. The first bytes go through Write, so that a source
// that fails at once leaves the response unstarted.
func (t *tracker) ReadFrom(src io.Reader) (int64, error) {
	const lead = 512
	plain := struct{ io.Writer }{t}
	fast, ok := t.ResponseWriter.(io.ReaderFrom)
	if !ok {
		return io.Copy(plain, src)
	}
	n, err := io.Copy(plain, io.LimitReader(src, lead))
	if err != nil || n < lead {
		return n, err
	}
	rest, err := fast.ReadFrom(src)
	return n + rest, err
}

func (t *tracker) Flush() { _ = t.FlushError() }

func (t *tracker) FlushError() error {
	if t.router.stock {
		return nil
	}
	t.release()
	err := http.NewResponseController(t.ResponseWriter).Flush()
	if !errors.Is(err, http.ErrNotSupported) {
		t.Started = true
	}
	return err
}

func (t *tracker) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	conn, buffer, err := http.NewResponseController(t.ResponseWriter).Hijack()
	if err == nil {
		t.Started, t.Hijacked = true, conn
	}
	return conn, buffer, err
}
