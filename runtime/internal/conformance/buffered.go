package conformance

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

// Listen runs a fasthttp server's serve on loopback until the test ends, and returns its base URL.
func Listen(t *testing.T, serve func(net.Listener) error, shutdown func() error) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		assert.NoError(t, serve(listener))
	}()
	t.Cleanup(func() {
		assert.NoError(t, shutdown())
		<-stopped
	})
	return "http://" + listener.Addr().String()
}

// Flusher returns a fasthttp stream writer that flushes each chunk.
func Flusher(chunks <-chan string) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		for chunk := range chunks {
			_, _ = w.WriteString(chunk) // the test sees a failure as a short body
			_ = w.Flush()
		}
	}
}

// testUnreadable sends what is not HTTP. net/http answers that itself, but fasthttp calls
// the error handler, with a text that quotes the request.
func (s *service) testUnreadable(t *testing.T) {
	t.Helper()
	const head = "POST /bind HTTP/1.1\r\nHost: a\r\nAuthorization: " + secret + "\r\n"
	for name, request := range map[string]string{
		"header": head + "Content-Length: x\r\n\r\n",
		"body":   head + "Transfer-Encoding: chunked\r\n\r\nx\r\n",
	} {
		t.Run("unreadable "+name, func(t *testing.T) {
			conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(s.url, "http://"))
			require.NoError(t, err)
			defer func() { _ = conn.Close() }()
			require.NoError(t, conn.SetDeadline(time.Now().Add(patience)))
			_, err = io.WriteString(conn, request)
			require.NoError(t, err)
			resp, err := http.ReadResponse(bufio.NewReader(conn), nil)
			require.NoError(t, err)
			defer func() { _ = resp.Body.Close() }()
			p := problemtest.AssertProblem(t, resp, http.StatusBadRequest, errcode.InvalidFormat)
			assert.Equal(t, "Part of the request is malformed.", p.Detail)
			assert.Len(t, s.log.Take(), 1)
			assert.EqualValues(t, 1, s.observed.Swap(0))
		})
	}
}
