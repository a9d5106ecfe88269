package conformance

import (
	"cmp"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/logtest"
	"github.com/problemlint/problemlint/runtime/problem"
	"github.com/problemlint/problemlint/runtime/problemtest"
)

// Secret must not appear in any response.
const Secret = secret

// A Case is an error that only one framework has, and the problem that it must become.
type Case[Handler any] struct {
	Serve Handler
	// Body, if set, is posted as ContentType, or else as JSON.
	Query, Body, ContentType string

	Status int
	Code   errcode.ErrorCode
	// Contains is a part of the response's body.
	Contains string
}

// RunCases sends each case's request to "/" of an app that has only its handler.
func RunCases[Handler any](t *testing.T, cases map[string]Case[Handler], send func(*problem.Handler, Handler, *http.Request) *http.Response) {
	t.Helper()
	for name, tc := range cases {
		t.Run(name, func(t *testing.T) {
			log := new(logtest.Log)
			problems, err := problem.NewHandler(problem.Options{IncludeValues: true, Logger: slog.New(log)})
			require.NoError(t, err)
			r := httptest.NewRequest(http.MethodPost, "/?"+tc.Query, strings.NewReader(tc.Body))
			r.Header.Set("Content-Type", cmp.Or(tc.ContentType, "application/json"))
			resp := send(problems, tc.Serve, r)
			defer func() { _ = resp.Body.Close() }()
			if tc.Code == "" {
				assert.Equal(t, tc.Status, resp.StatusCode)
			} else {
				problemtest.AssertProblem(t, resp, tc.Status, tc.Code)
			}
			body, err := io.ReadAll(resp.Body)
			require.NoError(t, err)
			assert.Contains(t, string(body), tc.Contains)
			assert.NotRegexp(t, secret+`|strconv|Go |Count|int64`, string(body))
			assert.Len(t, log.Take(), 1)
		})
	}
}

// Record returns the response of h to r.
func Record(h http.Handler, r *http.Request) *http.Response {
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w.Result()
}
