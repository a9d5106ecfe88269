// Package response watches a response, to know whether a problem can still be sent.
package response

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"strconv"
	"sync/atomic"
)

// A Writer is an http.ResponseWriter that notices when the response starts.
type Writer struct{ tracker }

// Watch returns a Writer around w, or w itself if it is one. The caller must Close it.
func Watch(w http.ResponseWriter, r *http.Request) *Writer {
	watched, ok := w.(*Writer)
	if !ok {
		header := w.Header()
		watched = &Writer{tracker{ResponseWriter: w, request: r, header: header, outer: find(w, header)}}
		if encoding := header["Content-Encoding"]; encoding != nil {
			watched.encoding = new(encoding)
		}
	}
	watched.watchers++
	return watched
}

// Close undoes one Watch. After the last, w passes everything on at once.
func (w *Writer) Close() {
	if w.watchers--; w.watchers == 0 && w.listed.Load() {
		w.delist()
	}
}

// Start records that the writer inside w has sent status by itself, as gin's does.
func (w *Writer) Start(status int) { w.start(status) }

// Unwrap returns a writer that still notices a start, and that unwraps to the original.
func (w *Writer) Unwrap() http.ResponseWriter { return &w.tracker }

// A tracker is allocated for each request, so what is rare is behind a pointer.
type tracker struct {
	http.ResponseWriter
	request  *http.Request
	header   http.Header
	encoding *[]string // as outer middleware had set it
	outer    *tracker  // the next one towards the client

	routed *http.Request // as given to the router, which sets its Pattern on a match
	held   *heldResponse

	answered error
	hijacked net.Conn
	unsent   int64 // of the declared length; below zero if there is none

	listed        atomic.Bool
	status        int16
	watchers      int8
	holdsBodyless bool
}

func (t *tracker) Unwrap() http.ResponseWriter { return t.ResponseWriter }

func (t *tracker) outerEncoding() []string {
	if t.encoding == nil {
		return nil
	}
	return *t.encoding
}

func (t *tracker) start(status int) {
	if t.status != 0 {
		return
	}
	t.status, t.unsent = int16(status), -1
	if declared := t.header["Content-Length"]; len(declared) == 1 {
		if length, err := strconv.ParseInt(declared[0], 10, 64); err == nil {
			t.unsent = length
		}
	}
}

func (t *tracker) WriteHeader(status int) {
	if t.held != nil || t.holdStatus(status) {
		return
	}
	t.ResponseWriter.WriteHeader(status)
	if status >= http.StatusOK || status == http.StatusSwitchingProtocols {
		t.start(status)
	}
}

func (t *tracker) Write(p []byte) (int, error) {
	if t.holdBody(p) {
		return len(p), nil
	}
	t.start(http.StatusOK)
	n, err := t.ResponseWriter.Write(p)
	t.unsent -= int64(n)
	return n, err
}

func (t *tracker) WriteString(s string) (int, error) {
	if t.held != nil {
		return t.Write([]byte(s))
	}
	t.start(http.StatusOK)
	n, err := io.WriteString(t.ResponseWriter, s)
	t.unsent -= int64(n)
	return n, err
}

// ReadFrom keeps sendfile. The first bytes go through Write, so that a source
// that fails at once leaves the response unstarted, and so that nothing stays held.
func (t *tracker) ReadFrom(src io.Reader) (int64, error) {
	const lead = 2 * maxHeld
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
	t.unsent -= rest
	return n + rest, err
}

func (t *tracker) Flush() { _ = t.FlushError() }

func (t *tracker) FlushError() error {
	if t.held != nil && t.held.isStock() {
		return nil
	}
	t.release()
	err := http.NewResponseController(t.ResponseWriter).Flush()
	if !errors.Is(err, http.ErrNotSupported) {
		t.start(http.StatusOK)
	}
	return err
}

func (t *tracker) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	t.release()
	conn, buffer, err := http.NewResponseController(t.ResponseWriter).Hijack()
	if err == nil {
		t.start(http.StatusSwitchingProtocols)
		t.hijacked = conn
	}
	return conn, buffer, err
}

// CloseNotify is deprecated in net/http, but gin asserts it unchecked. The context
// knows of a hang-up even if an outer wrapper has dropped the method.
func (t *tracker) CloseNotify() <-chan bool {
	closed := make(chan bool, 1)
	context.AfterFunc(t.request.Context(), func() { closed <- true })
	return closed
}
