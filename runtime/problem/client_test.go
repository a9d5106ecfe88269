package problem_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

func parse(t *testing.T, resp *http.Response) *problem.ResponseError {
	t.Helper()
	var failure *problem.ResponseError
	require.ErrorAs(t, problem.FromResponse(resp), &failure)
	return failure
}

func upstream(contentType, body string) http.Response {
	return http.Response{
		StatusCode: http.StatusForbidden,
		Header:     http.Header{"Content-Type": {contentType}},
		Body:       io.NopCloser(strings.NewReader(body)),
		Request:    get("https://user:" + secret + "@api.example/v1/orders/7?key=" + secret),
	}
}

func TestClientReadsWhatTheHandlerSends(t *testing.T) {
	s := newService(t, problem.Options{Service: "EXP"})
	fields := []errcode.FieldError{{Field: "items[0]", Message: "No.", Code: "NO", Params: map[string]any{"a b": "c"}}}
	server := httptest.NewServer(s.failing(&problem.Problem{
		Code: orderShipped, Errors: fields, RetryAfter: 1500 * time.Millisecond, Extensions: map[string]any{"list": []string{"<a>"}},
	}))
	defer server.Close()
	for _, accept := range []string{problem.MediaTypeJSON, problem.MediaTypeXML} {
		r, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL+"/orders/7", http.NoBody)
		require.NoError(t, err)
		r.Header = http.Header{"Accept": {accept}, "Traceparent": {traceparent}}
		resp, err := server.Client().Do(r)
		require.NoError(t, err)
		got := parse(t, resp)
		require.NoError(t, resp.Body.Close())

		assert.WithinDuration(t, time.Now(), got.Problem.Timestamp, time.Hour)
		assert.Equal(t, problem.Problem{
			Type: server.URL + "/problems/order-shipped", Title: "Order shipped", Status: 409, Detail: "It has left.",
			Instance: server.URL + "/orders/7", Code: "EXP-409-01", Timestamp: got.Problem.Timestamp,
			TraceID: traceID, SpanID: spanID, Errors: fields, RetryAfter: 2 * time.Second,
			Extensions: map[string]any{"list": []any{"<a>"}},
		}, got.Problem)
		require.ErrorIs(t, got, orderShipped)
		require.ErrorIs(t, got, errcode.ErrorCode("EXP-409-01"))
		require.NotErrorIs(t, got, errcode.ErrorCode("SHIPPED"))
	}
}

func TestClientIsLenient(t *testing.T) {
	empty := problem.Problem{Type: "about:blank", Title: "Forbidden", Status: 403}
	with := func(change func(*problem.Problem)) problem.Problem {
		p := empty
		change(&p)
		return p
	}
	for body, want := range map[string]problem.Problem{
		`{}`:         empty,
		"\ufeff{}\n": empty,
		`{"type":7,"title":[],"status":"404","detail":{},"instance":null}`: empty,
		`{"status":404.5}`:             empty,
		`{"status":404.0,"title":"T"}`: with(func(p *problem.Problem) { p.Status, p.Title = 404, "T" }),
		`{"Title":"x","code":9007199254740993,"errors":[{"pointer":"#/a"}]}`: with(func(p *problem.Problem) {
			p.Extensions = map[string]any{
				"Title": "x", "code": json.Number("9007199254740993"), "errors": []any{map[string]any{"pointer": "#/a"}},
			}
		}),
		`{"errors":{"b":"B","a":"A"}}`: with(func(p *problem.Problem) {
			p.Errors = []errcode.FieldError{{Field: "a", Message: "A"}, {Field: "b", Message: "B"}}
		}),
		`{"errors":[{"field":"a","message":"A","pointer":"#/a"}]}`: with(func(p *problem.Problem) {
			p.Errors = []errcode.FieldError{{Field: "a", Message: "A"}}
			p.Extensions = map[string]any{"errors": []any{map[string]any{"field": "a", "message": "A", "pointer": "#/a"}}}
		}),
		`{"type":"../no-credit","instance":"#1","help_url":"urn:help"}`: {
			Type: "https://api.example/v1/no-credit", Instance: "https://api.example/v1/orders/7#1", HelpURL: "urn:help", Status: 403,
		},
	} {
		got := parse(t, new(upstream("Application/Problem+JSON; charset=utf-8", body)))
		require.NoError(t, got.Err, body)
		assert.Equal(t, want, got.Problem, body)
	}
}

type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	e.read += len(p)
	return len(p), nil
}

func TestClientSurvivesOtherBodies(t *testing.T) {
	require.NoError(t, problem.FromResponse(&http.Response{StatusCode: http.StatusNotModified}))

	html := new(upstream("text/html", "<h1>No</h1>"))
	html.Header.Set("Retry-After", time.Now().Add(time.Hour).UTC().Format(http.TimeFormat))
	html.Header.Set("X-Error-Code", "NO_CREDIT")
	got := parse(t, html)
	require.EqualError(t, got, "response 403 NO_CREDIT")
	assert.Greater(t, got.Problem.RetryAfter, 30*time.Minute)
	rest, _ := io.ReadAll(html.Body)
	assert.Equal(t, "<h1>No</h1>", string(rest), "another format is left for the caller")

	for _, body := range []string{"", "{", "[]", "{} {}"} {
		got := parse(t, new(upstream(problem.MediaTypeJSON, body)))
		require.ErrorContains(t, got, "unreadable problem", body)
		assert.Equal(t, 403, got.Problem.Status)
	}
	for _, body := range []string{"", "<html/>", "<problem>", "<problem>" + strings.Repeat("<a>", 1000)} {
		require.Error(t, parse(t, new(upstream(problem.MediaTypeXML, body))).Err, body)
	}

	huge, source := new(upstream(problem.MediaTypeJSON, "")), new(endless)
	huge.Body = io.NopCloser(source)
	require.ErrorContains(t, errors.Unwrap(parse(t, huge)), "over 1048576 bytes")
	assert.Equal(t, 1<<20+1, source.read)
}

func TestUpstreamProblemIsNotPassedOn(t *testing.T) {
	failure := parse(t, new(upstream(problem.MediaTypeJSON, `{"code":"ORDER_NOT_FOUND","detail":"`+secret+`"}`)))
	for _, s := range []service{
		newService(t, problem.Options{}),
		newService(t, problem.Options{}, problem.Prefix("PAY_", problem.Entry{Status: 402})),
	} {
		got := s.answer(fmt.Errorf("asking billing: %w", failure))
		assert.Equal(t, http.StatusBadGateway, got.Code)
		assert.Equal(t, "DEPENDENCY_FAILED", got.members["code"])
		assert.NotContains(t, got.Body.String(), secret)
		assert.Contains(t, s.logged().Attrs["error"], secret)
	}
}
