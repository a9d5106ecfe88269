package conformance

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net"
	"net/http"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/logtest"
	"github.com/problemlint/problemlint/runtime/problem"
)

const (
	notFound errcode.ErrorCode = "ORDER_NOT_FOUND"

	secret  = "s3cr3t"
	traceID = "4bf92f3577b34da6a3ce929d0e0e4736"
	spanID  = "00f067aa0ba902b7"

	// patience only bounds a failing test.
	patience = 30 * time.Second
)

var (
	errNoOrder   = fmt.Errorf(secret+": %w", errcode.New(notFound, "Order {orderId} does not exist.", "orderId", 7))
	staleHeaders = map[string]string{
		"Content-Length": "3", "Content-Encoding": "br", "ETag": `"1"`, "Last-Modified": "Mon, 02 Jan 2006 15:04:05 GMT",
		"Content-Disposition": "attachment", "Cache-Control": "max-age=3600", "Expires": "Mon, 02 Jan 2096 15:04:05 GMT",
	}
)

// A service is the running app, seen from outside.
type service struct {
	target   Target
	problems *problem.Handler
	url      string
	client   *http.Client
	stop     context.CancelFunc // cancels the server's base context

	log                      *logtest.Log
	observed, observedStatus atomic.Int32

	chunks  chan string
	entered chan struct{}
	hungUp  chan struct{}
}

// start completes options and app, and serves the app.
func start(t *testing.T, target Target, options problem.Options, app App) *service {
	t.Helper()
	s := &service{
		target: target,
		client: &http.Client{
			// Without reused connections, the client does not retry a request that was aborted.
			Transport: &http.Transport{DisableKeepAlives: true}, Timeout: patience,
			CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		},
		log: new(logtest.Log), chunks: make(chan string, 1), entered: make(chan struct{}), hungUp: make(chan struct{}),
	}
	options.Service, options.Logger = "CNF", slog.New(s.log)
	options.Messages = map[language.Tag]problem.Messages{language.Korean: {"Order not found": "주문 없음"}}
	options.Observe = func(_ *http.Request, _ error, p problem.Problem) {
		s.observed.Add(1)
		s.observedStatus.Store(int32(p.Status))
	}
	mappers := []problem.Mapper{problem.Table{notFound: {Status: http.StatusNotFound, Seq: 1, Title: "Order not found"}}}
	if target.OwnError != nil {
		mappers = append(mappers, problem.Sentinel(target.OwnError, notFound))
	}
	var err error
	s.problems, err = problem.NewHandler(options, mappers...)
	require.NoError(t, err)

	app.base, s.stop = context.WithCancel(t.Context())
	app.Problems, app.Routes = s.problems, s.routes()
	app.Middleware = func(path string) {
		if path == "/middleware" {
			panic(secret)
		}
	}
	s.url = target.Start(t, app)
	return s
}

func (s *service) routes() []Route {
	const raw = "HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\nhijacked"
	routes := []Route{
		{http.MethodHead, "/order", func(Call) error { return errNoOrder }},
		{http.MethodPost, "/bind", func(c Call) error {
			return c.Bind(new(struct {
				Count int `json:"count"`
			}))
		}},
	}
	gets := map[string]func(Call) error{
		"/ok":         func(c Call) error { return c.Send("fine") },
		"/middleware": func(c Call) error { return c.Send("unreachable") },
		"/order":      func(Call) error { return errNoOrder },
		"/plain":      func(Call) error { return errors.New(secret) },
		"/refuse":     func(c Call) error { return c.Refuse(http.StatusUnauthorized) },
		"/panic":      func(Call) error { panic(secret) },
		"/abort":      func(Call) error { panic(http.ErrAbortHandler) },
		"/stream":     func(c Call) error { return c.Stream(s.chunks) },
		"/late-error": func(c Call) error { return errors.Join(c.Send("partial"), errors.New(secret)) },
		"/late-panic": func(c Call) error { panic(fmt.Sprint(secret, c.Send("partial"))) },
		"/hijack": func(c Call) error {
			return c.Hijack(func(conn net.Conn) {
				_, _ = io.WriteString(conn, raw) // the client checks what arrived
				_ = conn.Close()
			})
		},
		"/hijack-panic": func(c Call) error { panic(fmt.Sprint(secret, c.Hijack(func(net.Conn) {}))) },
		"/stale": func(c Call) error {
			for name, value := range staleHeaders {
				c.SetHeader(name, value)
			}
			c.SetHeader("Content-Type", "image/png")
			c.SetHeader("Access-Control-Allow-Origin", "https://app.example")
			c.SetHeader("Vary", "Origin")
			c.SetHeader("Set-Cookie", "session=1")
			return errNoOrder
		},
		"/slow": func(c Call) error {
			s.entered <- struct{}{}
			if s.target.Buffered {
				<-s.hungUp
				return errNoOrder
			}
			<-c.Context.Done()
			return fmt.Errorf("querying: %w", c.Context.Err())
		},
	}
	maps.Copy(gets, s.faultRoutes())
	maps.Copy(gets, adoptionRoutes)
	for path, serve := range gets {
		routes = append(routes, Route{http.MethodGet, path, serve})
	}
	return routes
}

func (s *service) request(t *testing.T, method, path, body string) *http.Request {
	t.Helper()
	r, err := http.NewRequestWithContext(t.Context(), method, s.url+path, strings.NewReader(body))
	require.NoError(t, err)
	r.Header.Set("Traceparent", "00-"+traceID+"-"+spanID+"-01")
	if body != "" {
		r.Header.Set("Content-Type", "application/json")
	}
	return r
}

// A reply is a response, as far as it could be read, with the timestamp taken out of its body.
type reply struct {
	status   int
	header   http.Header
	body     string
	unzipped bool
	err      error
}

var timestamp = regexp.MustCompile(`"timestamp":"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z",`)

func (s *service) do(r *http.Request) reply {
	resp, err := s.client.Do(r)
	if err != nil {
		return reply{err: err}
	}
	defer func() { _ = resp.Body.Close() }()
	body, err := io.ReadAll(resp.Body)
	return reply{resp.StatusCode, resp.Header, timestamp.ReplaceAllString(string(body), "…"), resp.Uncompressed, err}
}

func (s *service) get(t *testing.T, path string) reply {
	t.Helper()
	return s.do(s.request(t, http.MethodGet, path, ""))
}

// logged waits for a record, and checks that it is the only one, and that the hook was called once.
func (s *service) logged(t *testing.T) logtest.Record {
	t.Helper()
	var records []logtest.Record
	require.Eventually(t, func() bool {
		records = s.log.Take()
		return len(records) > 0
	}, patience, time.Millisecond)
	require.Len(t, records, 1)
	require.EqualValues(t, 1, s.observed.Swap(0))
	require.Equal(t, traceID, records[0].Attrs["trace_id"])
	return records[0]
}
