package main

import (
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/example/internal/domain/member"
	"github.com/problemlint/problemlint/runtime/example/internal/domain/order"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

type client struct{ server *httptest.Server }

// start runs the service until the test ends.
func start(t *testing.T) client {
	t.Helper()
	service, err := newService(slog.New(slog.DiscardHandler))
	require.NoError(t, err)
	server := httptest.NewServer(service)
	t.Cleanup(server.Close)
	return client{server}
}

// send makes a request such as "GET /path".
func (c client) send(t *testing.T, request, body, lang string) *http.Response {
	t.Helper()
	method, path, _ := strings.Cut(request, " ")
	r, err := http.NewRequestWithContext(t.Context(), method, c.server.URL+path, strings.NewReader(body))
	require.NoError(t, err)
	r.Header = http.Header{"Content-Type": {"application/json"}, "Accept-Language": {lang}}
	resp, err := c.server.Client().Do(r)
	require.NoError(t, err)
	return resp
}

func text(t *testing.T, resp *http.Response) string {
	t.Helper()
	body, err := io.ReadAll(resp.Body)
	require.NoError(t, err)
	return string(body)
}

func TestSuccesses(t *testing.T) {
	c := start(t)
	for _, tc := range []struct {
		request, body string
		status        int
		contains      string
	}{
		{"GET /api/members/1", "", 200, "taken@example.com"},
		{"POST /api/members", `{"name":"B","email":"b@example.com","age":20}`, 201, `"id":2`},
		{"GET /api/members/2", "", 200, "b@example.com"},
		{"POST /api/orders/2/cancel", "", 200, `"canceled":true`},
		{"GET /problems/member-not-found", "", 200, "<h1>Member not found</h1>"},
	} {
		resp := c.send(t, tc.request, tc.body, "")
		assert.Equal(t, tc.status, resp.StatusCode, tc.request)
		assert.Contains(t, text(t, resp), tc.contains)
		require.NoError(t, resp.Body.Close())
	}
}

func TestProblems(t *testing.T) {
	c := start(t)
	for _, tc := range []struct {
		request, body string
		status        int
		code, name    errcode.ErrorCode
		args          map[string]any
		fields        int
	}{
		{"GET /api/members/99", "", 404, "EXP-404-01", member.NotFound, map[string]any{"memberId": json.Number("99")}, 0},
		{"GET /api/members/abc", "", 400, "EXP-400-95", errcode.TypeMismatch, nil, 1},
		{
			"POST /api/members", `{"name":"A","age":20,"email":"taken@example.com"}`,
			409, "EXP-409-01", member.DuplicateEmail, map[string]any{"email": "taken@example.com"}, 0,
		},
		{"POST /api/members", `{"name":"","age":20,"email":"nobody"}`, 400, "EXP-400-90", errcode.ValidationFailed, nil, 2},
		{"POST /api/members", `{"name":"A","age":-1,"email":"a@example.com"}`, 400, "EXP-400-90", errcode.ValidationFailed, nil, 1},
		{"POST /api/members", `{"name":`, 400, "EXP-400-94", errcode.InvalidFormat, nil, 0},
		{"GET /api/orders/12345", "", 404, "EXP-404-02", order.NotFound, map[string]any{"orderId": json.Number("12345")}, 0},
		{"POST /api/orders/1/cancel", "", 409, "EXP-409-02", order.AlreadyShipped, map[string]any{"orderId": json.Number("1")}, 0},
		{"DELETE /api/members", "", 405, "EXP-405-90", errcode.MethodNotAllowed, nil, 0},
		{"GET /nowhere", "", 404, "EXP-404-90", errcode.ResourceNotFound, nil, 0},
		{"GET /demo/panic", "", 500, "EXP-500-01", errcode.InternalError, nil, 0},
	} {
		for lang, script := range map[string]string{"en": `^[[:ascii:]]+$`, "ko-KR": `\p{Hangul}`} {
			resp := c.send(t, tc.request, tc.body, lang)
			p := problemtest.AssertProblem(t, resp, tc.status, tc.code)
			require.ErrorIs(t, &p, tc.name, "the type ends in the code's name")
			assert.Equal(t, tc.args, p.Args)
			assert.Len(t, p.Errors, tc.fields)
			assert.Regexp(t, script, p.Title)
			assert.Regexp(t, script, p.Detail)
			for _, field := range p.Errors {
				assert.Regexp(t, script, field.Message)
			}
			assert.Equal(t, tc.status == 405, resp.Header.Get("Allow") == "POST")
			assert.NotRegexp(t, "demonstration|vault", text(t, resp))
			require.NoError(t, resp.Body.Close())
		}
	}
}

func TestGuideIsWhollyTranslated(t *testing.T) {
	c := start(t)
	page := func(path string) string {
		resp := c.send(t, "GET "+path, "", "ko")
		body := text(t, resp)
		require.NoError(t, resp.Body.Close())
		return body
	}
	links := regexp.MustCompile(`href="(/problems/[^"]*)"`).FindAllStringSubmatch(page("/problems/"), -1)
	require.Greater(t, len(links), 20)
	prose := regexp.MustCompile(`<(?:h1|h2|p|dt)(?: [^>]*)?>([^<]+)<`)
	for _, link := range links {
		for _, match := range prose.FindAllStringSubmatch(page(link[1]), -1) {
			assert.Regexp(t, `\p{Hangul}`, match[1], link[1])
		}
	}
}

// closeNotifier tells when the server stops listening.
type closeNotifier struct {
	net.Listener
	closed chan struct{}
}

func (l closeNotifier) Close() error {
	close(l.closed)
	return l.Listener.Close()
}

func TestShutdownLetsARequestFinish(t *testing.T) {
	socket, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	listener := closeNotifier{socket, make(chan struct{})}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	stopped := make(chan error)
	go func() {
		stopped <- serve(ctx, listener, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			interrupt()
			<-listener.closed
			_, _ = io.WriteString(w, "finished")
		}))
	}()
	resp, err := http.Get("http://" + socket.Addr().String())
	require.NoError(t, err)
	defer resp.Body.Close()
	assert.Equal(t, "finished", text(t, resp))
	assert.NoError(t, <-stopped)
}
