package stacks_test

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	coder "github.com/coder/websocket"
	coderjson "github.com/coder/websocket/wsjson"
	gorilla "github.com/gorilla/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	nhooyr "nhooyr.io/websocket" //nolint:staticcheck // services still import it
	nhooyrjson "nhooyr.io/websocket/wsjson"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// checkSocket checks that each of the senders, which are named by their keys below pkg, gets the secret to the client.
func checkSocket[Conn any](t *testing.T, pkg string, open func(http.ResponseWriter, *http.Request) (Conn, error), senders map[string]func(Conn) error) {
	t.Helper()
	for name, send := range senders {
		t.Run(name, func(t *testing.T) {
			assert.NotNil(t, library.FuncNamed(pkg+name), "not tabled")
			done := make(chan error, 1)
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				conn, err := open(w, r)
				if err == nil {
					err = send(conn)
				}
				done <- err
			}))
			defer server.Close()
			client, resp, err := new(gorilla.Dialer).DialContext(t.Context(), "ws"+strings.TrimPrefix(server.URL, "http"), nil)
			require.NoError(t, err)
			_, message, closed := client.ReadMessage()
			assert.Contains(t, fmt.Sprint(string(message), closed), secret)
			assert.NoError(t, errors.Join(<-done, resp.Body.Close(), client.Close()))
		})
	}
}

func writeSecret(w io.WriteCloser, err error) error {
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, secret)
	return errors.Join(err, w.Close())
}

func TestGorillaSocket(t *testing.T) {
	open := func(w http.ResponseWriter, r *http.Request) (*gorilla.Conn, error) {
		return new(gorilla.Upgrader).Upgrade(w, r, nil)
	}
	checkSocket(t, "github.com/gorilla/websocket", open, map[string]func(*gorilla.Conn) error{
		".Conn.WriteMessage": func(c *gorilla.Conn) error { return c.WriteMessage(gorilla.TextMessage, []byte(secret)) },
		".Conn.WriteJSON":    func(c *gorilla.Conn) error { return c.WriteJSON(secret) },
		".Conn.NextWriter":   func(c *gorilla.Conn) error { return writeSecret(c.NextWriter(gorilla.TextMessage)) },
		".Conn.WriteControl": func(c *gorilla.Conn) error {
			return c.WriteControl(gorilla.CloseMessage, gorilla.FormatCloseMessage(gorilla.CloseInternalServerErr, secret), time.Time{})
		},
		".Conn.WritePreparedMessage": func(c *gorilla.Conn) error {
			message, err := gorilla.NewPreparedMessage(gorilla.TextMessage, []byte(secret))
			return errors.Join(err, c.WritePreparedMessage(message))
		},
	})
}

func TestCoderSocket(t *testing.T) {
	open := func(w http.ResponseWriter, r *http.Request) (*coder.Conn, error) { return coder.Accept(w, r, nil) }
	checkSocket(t, "github.com/coder/websocket", open, map[string]func(*coder.Conn) error{
		".Conn.Write":   func(c *coder.Conn) error { return c.Write(t.Context(), coder.MessageText, []byte(secret)) },
		".Conn.Writer":  func(c *coder.Conn) error { return writeSecret(c.Writer(t.Context(), coder.MessageText)) },
		".Conn.Close":   func(c *coder.Conn) error { return c.Close(coder.StatusInternalError, secret) },
		"/wsjson.Write": func(c *coder.Conn) error { return coderjson.Write(t.Context(), c, secret) },
		".NetConn": func(c *coder.Conn) error {
			_, err := io.WriteString(coder.NetConn(t.Context(), c, coder.MessageText), secret)
			return err
		},
	})
}

//nolint:staticcheck // services still import it
func TestNhooyrSocket(t *testing.T) {
	open := func(w http.ResponseWriter, r *http.Request) (*nhooyr.Conn, error) { return nhooyr.Accept(w, r, nil) }
	checkSocket(t, "nhooyr.io/websocket", open, map[string]func(*nhooyr.Conn) error{
		".Conn.Write":   func(c *nhooyr.Conn) error { return c.Write(t.Context(), nhooyr.MessageText, []byte(secret)) },
		".Conn.Close":   func(c *nhooyr.Conn) error { return c.Close(nhooyr.StatusInternalError, secret) },
		"/wsjson.Write": func(c *nhooyr.Conn) error { return nhooyrjson.Write(t.Context(), c, secret) },
	})
}

func TestHijackedConnectionIsTheResponse(t *testing.T) {
	got := get(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if conn, _, err := http.NewResponseController(w).Hijack(); assert.NoError(t, err) {
			_, err := io.WriteString(conn, "HTTP/1.1 502 Bad Gateway\r\n\r\n")
			assert.NoError(t, writeSecret(conn, err))
		}
	}), "/")
	assert.Equal(t, http.StatusBadGateway, got.status)
	assert.Contains(t, got.text, secret)
}
