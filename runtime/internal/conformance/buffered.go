package conformance

import (
	"bufio"
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
