package behaviour_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/gin-gonic/gin"
	fiber2 "github.com/gofiber/fiber/v2"
	fiber3 "github.com/gofiber/fiber/v3"
	echo4 "github.com/labstack/echo/v4"
	echo5 "github.com/labstack/echo/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/ruletest/predict"
)

const (
	secret      = predict.Secret
	stackHeader = "goroutine "

	contentType = "Content-Type"
	jsonType    = "application/json"
	problemType = "application/problem+json"
	textType    = "text/plain"
)

var errSecret = errors.New(secret)

func TestMain(m *testing.M) {
	gin.SetMode(gin.TestMode)
	gin.DefaultErrorWriter = io.Discard
	log.SetOutput(io.Discard)
	os.Exit(m.Run())
}

// reply is what a client received.
type reply struct {
	status     int
	mediaType  string
	body       string
	header     http.Header
	statusLine string
}

func (r reply) is(t *testing.T, status int, mediaType, body string) {
	t.Helper()
	assert.Equal(t, status, r.status, "status")
	assert.Equal(t, mediaType, r.mediaType, "media type")
	assert.Equal(t, body, r.body, "body")
}

func receive(t *testing.T, do func(*http.Request) (*http.Response, error), url string) reply {
	t.Helper()
	// The body is malformed, so that binding fails.
	req, err := http.NewRequestWithContext(t.Context(), http.MethodPost, url, strings.NewReader("{"))
	require.NoError(t, err)
	req.Header.Set(contentType, jsonType)
	resp, err := do(req)
	require.NoError(t, err)
	body, err := io.ReadAll(resp.Body)
	require.NoError(t, errors.Join(err, resp.Body.Close()))
	mediaType, _, _ := strings.Cut(resp.Header.Get(contentType), ";")
	return reply{resp.StatusCode, mediaType, strings.TrimSpace(string(body)), resp.Header, resp.Status}
}

// serve asks a real server on loopback, since a recorder neither sniffs nor flushes as one does.
func serve(t *testing.T, h http.Handler) reply {
	t.Helper()
	server := httptest.NewServer(h)
	defer server.Close()
	return receive(t, server.Client().Transport.RoundTrip, server.URL)
}

func serveFunc(t *testing.T, h http.HandlerFunc) reply {
	t.Helper()
	return serve(t, h)
}

func serveGin(t *testing.T, chain ...gin.HandlerFunc) reply {
	t.Helper()
	engine := gin.New()
	engine.POST("/", chain...)
	return serve(t, engine)
}

func serveEcho4(t *testing.T, h echo4.HandlerFunc, setUp ...func(*echo4.Echo)) reply {
	t.Helper()
	e := echo4.New()
	e.Logger.SetOutput(io.Discard)
	for _, set := range setUp {
		set(e)
	}
	e.POST("/", h)
	return serve(t, e)
}

func serveEcho5(t *testing.T, onError echo5.HTTPErrorHandler, h echo5.HandlerFunc, around ...echo5.MiddlewareFunc) reply {
	t.Helper()
	e := echo5.NewWithConfig(echo5.Config{HTTPErrorHandler: onError, Logger: slog.New(slog.DiscardHandler)})
	e.POST("/", h, around...)
	return serve(t, e)
}

func serveFiber2(t *testing.T, onError fiber2.ErrorHandler, chain ...fiber2.Handler) reply {
	t.Helper()
	app := fiber2.New(fiber2.Config{ErrorHandler: onError})
	app.Post("/", chain...)
	return receive(t, func(r *http.Request) (*http.Response, error) { return app.Test(r, -1) }, "http://localhost/")
}

func serveFiber3(t *testing.T, onError fiber3.ErrorHandler, chain ...any) reply {
	t.Helper()
	app := fiber3.New(fiber3.Config{ErrorHandler: onError, CBOREncoder: json.Marshal, MsgPackEncoder: json.Marshal})
	app.Post("/", chain[0], chain[1:]...)
	return receive(t, func(r *http.Request) (*http.Response, error) { return app.Test(r, fiber3.TestConfig{}) }, "http://localhost/")
}

// shows reports whether text is anywhere in the response.
func (r reply) shows(text string) bool {
	return strings.Contains(fmt.Sprint(r.statusLine, r.header, r.body), text)
}
