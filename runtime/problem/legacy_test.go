package problem_test

import (
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"net/http"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

func TestNewKeepsItsStatusWhateverTheCause(t *testing.T) {
	s := newService(t, problem.Options{}, problem.Sentinel(fs.ErrNotExist, errcode.ResourceNotFound))
	for _, cause := range []error{fs.ErrNotExist, errNoOrder, &problem.Problem{Status: 403}, &http.MaxBytesError{}, errors.Join(io.EOF, errNoOrder)} {
		err := problem.New(http.StatusConflict, "It is {taken}.", cause)
		require.ErrorIs(t, err, cause)
		got := s.answer(err)
		assert.Equal(t, []any{409.0, "STATE_CONFLICT", "It is {taken}."}, []any{got.members["status"], got.members["code"], got.members["detail"]})
		record := s.logged()
		assert.Equal(t, slog.LevelWarn, record.Level)
		assert.Equal(t, "409 Conflict: It is {taken}.: "+cause.Error(), record.Attrs["error"])
	}
	assert.Equal(t, "An unexpected error occurred.", s.answer(problem.New(http.StatusInternalServerError, "", nil)).members["detail"])
}

func TestEditWorksOnACopyOfTheFinishedProblem(t *testing.T) {
	var observed problem.Problem
	s := newService(t, problem.Options{
		Messages: messages,
		Observe:  func(_ *http.Request, _ error, p problem.Problem) { observed = p },
		Edit: func(r *http.Request, p *problem.Problem) {
			p.Extensions["msg"], p.Extensions["leak"] = p.Detail, errors.New(secret)
			p.Args["orderId"] = 8
			p.Header.Set("X-Path", r.URL.Path)
		},
	})
	for range 2 {
		got := s.answer(errNoOrder, "Accept-Language", "ko")
		assert.Equal(t, "7번 주문이 없습니다.", got.members["msg"])
		assert.NotContains(t, got.members, "leak")
		assert.Equal(t, "/orders/7", got.Header().Get("X-Path"))
		assert.Equal(t, 8, observed.Args["orderId"])
	}
}

func TestStatusCanStandInForTheCode(t *testing.T) {
	s := newService(t, problem.Options{Edit: problem.Repeat{Status: []string{"code"}}.Edit})
	got := s.answer(problem.New(http.StatusConflict, "It is taken.", nil))
	assert.EqualValues(t, 409, got.members["code"])
	assert.Equal(t, 1, strings.Count(got.Body.String(), `"code"`))
	assert.Equal(t, "STATE_CONFLICT", got.Header().Get("X-Error-Code"))

	s = newService(t, problem.Options{Edit: func(_ *http.Request, p *problem.Problem) { p.Extensions["code"] = 409 }})
	assert.Equal(t, "STATE_CONFLICT", s.answer(problem.New(http.StatusConflict, "It is taken.", nil)).members["code"])
}

func TestHooksForOldClientsCannotCostTheResponse(t *testing.T) {
	for trouble, options := range map[string]problem.Options{
		"Options.Edit panicked":        {Edit: func(_ *http.Request, p *problem.Problem) { p.Detail = secret; panic("no") }},
		"status 200 from Options.Edit": {Edit: func(_ *http.Request, p *problem.Problem) { p.Detail, p.Status = secret, 200 }},
		"Options.OldBody panicked":     {OldBody: func(*http.Request, problem.Problem) (string, []byte) { panic("no") }},
	} {
		s := newService(t, options)
		got := s.answer(errNoOrder)
		assert.Equal(t, 404, got.Code)
		assert.Equal(t, "Order 7 does not exist.", got.members["detail"])
		assert.Contains(t, s.logged().Attrs["handler_error"], trouble)
	}
}

func TestOldBodyHasTheProblemsHeadersAndNoStack(t *testing.T) {
	s := newService(t, problem.Options{OldBody: func(_ *http.Request, p problem.Problem) (string, []byte) {
		return "text/plain", []byte(p.Detail)
	}})
	got := s.answer(errcode.New(errcode.Unauthenticated, "Who? "+string(debug.Stack())), "Accept", "text/xml")
	assert.Equal(t, "Who? [stack removed]", got.Body.String())
	assert.Equal(t, "Bearer", got.Header().Get("WWW-Authenticate"))
	assert.Equal(t, "UNAUTHENTICATED", got.Header().Get("X-Error-Code"))
}

func TestFillBodyless(t *testing.T) {
	status := func(code int, headers ...string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			for i := 0; i < len(headers); i += 2 {
				w.Header().Set(headers[i], headers[i+1])
			}
			w.WriteHeader(code)
		}
	}
	on, off := newService(t, problem.Options{FillBodyless: true}), newService(t, problem.Options{})
	for name, tc := range map[string]struct {
		handler http.HandlerFunc
		status  int
		filled  bool
	}{
		"4xx":              {status(429, "Retry-After", "3"), 429, true},
		"5xx of no length": {status(502, "Content-Length", "0"), 502, true},
		"without a code":   {status(418), 418, true},
		"redirect":         {status(302), 302, false},
		"answer to a HEAD": {status(404, "Content-Length", "12"), 404, false},
		"flushed": {func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(http.StatusServiceUnavailable)
			_ = http.NewResponseController(w).Flush()
		}, 503, false},
	} {
		got := on.serve(on.Middleware(derived(tc.handler)), get("/"))
		assert.Equal(t, tc.status, got.Code, name)
		assert.Equal(t, tc.filled, got.members != nil, name)
		assert.Equal(t, tc.filled, len(on.log.Take()) == 1, name)
		assert.Equal(t, name == "4xx", got.Header().Get("Retry-After") == "3", name)
		got = off.serve(off.Middleware(tc.handler), get("/"))
		assert.Equal(t, tc.status, got.Code, name)
		assert.Empty(t, got.Body.String(), name)
	}
}
