package problemtest_test

import (
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

const notFound errcode.ErrorCode = "ORDER_NOT_FOUND"

// A spy collects failures instead of failing.
type spy struct {
	testing.TB
	failures string
}

func (s *spy) Errorf(format string, args ...any) { s.failures += fmt.Sprintf(format, args...) }

func newHandler(t *testing.T) *problem.Handler {
	t.Helper()
	h, err := problem.NewHandler(problem.Options{Service: "EXP", Logger: slog.New(slog.DiscardHandler)},
		problem.Table{notFound: {Status: 404, Seq: 2}})
	require.NoError(t, err)
	return h
}

func TestAssertProblemAcceptsTheRuntimesAnswers(t *testing.T) {
	for _, accept := range []string{problem.MediaTypeJSON, problem.MediaTypeXML} {
		w, r := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, "/orders/7", http.NoBody)
		r.Header.Set("Accept", accept)
		newHandler(t).Write(w, r, errcode.New(notFound, "No."))
		resp := w.Result()
		assert.Equal(t, "No.", problemtest.AssertProblem(t, resp, 404, notFound).Detail)
		assert.Equal(t, "/orders/7", problemtest.AssertProblem(t, resp, 404, "EXP-404-02").Instance)
	}
}

func TestAssertProblemNamesEachFault(t *testing.T) {
	const good = `"type":"/a","title":"A","status":404,"code":"ORDER_NOT_FOUND"`
	for want, tc := range map[string]struct {
		status          int
		mediaType, body string
	}{
		"the status is 400, want 404":     {400, "json", "{" + good + `,"status":400}`},
		`the code is "OTHER"`:             {404, "json", "{" + good + `,"code":"OTHER"}`},
		"X-Error-Code is":                 {404, "json", "{" + good + `,"code":"OTHER"}`},
		"Content-Type is":                 {404, "yaml", "{" + good + "}"},
		"not a JSON object":               {404, "json", "[]"},
		"the title member is missing":     {404, "json", `{"type":"/a","status":404}`},
		"the detail member is not a":      {404, "json", "{" + good + `,"detail":7}`},
		"the status member is 0":          {404, "json", "{" + good + `,"status":"404"}`},
		"not a URI reference":             {404, "json", "{" + good + `,"instance":"a b"}`},
		`extension name "x-y"`:            {404, "json", "{" + good + `,"x-y":1}`},
		"holds a stack trace":             {404, "json", "{" + good + `,"detail":"main.go:12"}`},
		"not the XML form":                {404, "xml", "<problem/>"},
		"type or title member is missing": {404, "xml", `<problem xmlns="urn:ietf:rfc:7807"/>`},
	} {
		s := &spy{TB: t}
		problemtest.AssertProblem(s, &http.Response{
			StatusCode: tc.status, Body: io.NopCloser(strings.NewReader(tc.body)),
			Header: http.Header{"Content-Type": {"application/problem+" + tc.mediaType}, "X-Error-Code": {string(notFound)}},
		}, 404, notFound)
		assert.Contains(t, s.failures, want)
	}
}

func TestAssertMapped(t *testing.T) {
	s := &spy{TB: t}
	problemtest.AssertMapped(s, newHandler(t), notFound, errcode.RateLimited, "FORGOTTEN")
	assert.Equal(t, "no mapper supports code FORGOTTEN", s.failures)
	problemtest.AssertMapped(s, newHandler(t))
	assert.Contains(t, s.failures, "no codes")
}
