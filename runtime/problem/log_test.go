package problem_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

func TestLogPolicy(t *testing.T) {
	s := newService(t, problem.Options{})
	for err, want := range map[error]slog.Level{
		errNoOrder: slog.LevelDebug, orderShipped: slog.LevelWarn, errcode.ServiceUnavailable: slog.LevelError,
	} {
		s.answer(err)
		record := s.logged()
		assert.Equal(t, want, record.Level)
		assert.Equal(t, want == slog.LevelError, strings.Contains(record.Attrs["stack"], "log_test.go"))
	}

	s.serve(s.failing(errcode.Wrap(errors.New(secret), orderShipped, "Late.")), get("/a%20b?key=1", "Traceparent", traceparent))
	assert.Equal(t, map[string]string{
		"code": "ORDER_SHIPPED", "status": "409", "method": "GET", "path": "/a%20b", "trace_id": traceID, "span_id": spanID,
		"error": "ORDER_SHIPPED: Late.: " + secret,
	}, s.logged().Attrs)
}

// tracedError prints a stack with %+v, as the errors of github.com/pkg/errors do.
type tracedError struct{ error }

func (e tracedError) Unwrap() error { return e.error }

func (e tracedError) Format(f fmt.State, _ rune) {
	_, _ = fmt.Fprint(f, e.Error())
	if f.Flag('+') {
		_, _ = fmt.Fprint(f, "\nstore.(*Orders).Find\n\t/src/store/orders.go:42")
	}
}

func TestLoggedStackIsTheErrorsOwn(t *testing.T) {
	s := newService(t, problem.Options{})
	s.answer(fmt.Errorf("finding: %w", tracedError{errors.New("no rows")}))
	assert.Contains(t, s.logged().Attrs["stack"], "orders.go:42")
}

func TestUserTextCannotForgeALogLine(t *testing.T) {
	var out bytes.Buffer
	h, err := problem.NewHandler(problem.Options{Logger: slog.New(slog.NewTextHandler(&out, nil))})
	require.NoError(t, err)
	h.Write(httptest.NewRecorder(), get("/%0Aforged"), errcode.New("A\nB", "{a}", "a", "\nlevel=ERROR"))
	assert.Equal(t, 1, strings.Count(out.String(), "\n"))
}

func TestTraceIDSources(t *testing.T) {
	type key struct{}
	s := newService(t, problem.Options{Trace: func(ctx context.Context) (string, string) {
		id, _ := ctx.Value(key{}).(string)
		return id, id
	}})
	traced := get("/", "Traceparent", traceparent).WithContext(context.WithValue(t.Context(), key{}, "own"))
	assert.Equal(t, "own", s.serve(s.failing(errNoOrder), traced).members["traceId"])
	assert.Equal(t, traceID, s.answer(errNoOrder, "Traceparent", traceparent).members["traceId"])
	assert.NotEqual(t, traceID, s.answer(errNoOrder, "Traceparent", traceparent, "Traceparent", traceparent).members["traceId"])
	first, second := s.answer(errNoOrder).members["traceId"], s.answer(errNoOrder).members["traceId"]
	assert.NotEqual(t, first, second)
}

func TestObserveSeesWhatIsSent(t *testing.T) {
	var seen []problem.Problem
	s := newService(t, problem.Options{Service: "EXP", Observe: func(r *http.Request, err error, p problem.Problem) {
		assert.Equal(t, "/orders/7", r.URL.Path)
		assert.Same(t, errNoOrder, err)
		seen = append(seen, p)
	}})
	got := s.serve(s.Middleware(s.failing(errNoOrder)), get("/orders/7"))
	require.Len(t, seen, 1)
	encoded, err := seen[0].MarshalJSON()
	require.NoError(t, err)
	assert.JSONEq(t, got.Body.String(), string(encoded))
}

func TestHooksThatPanicDoNotCostTheResponse(t *testing.T) {
	s := newService(t, problem.Options{
		Trace:   func(context.Context) (string, string) { panic("one") },
		Observe: func(*http.Request, error, problem.Problem) { panic("two") },
	})
	assert.Equal(t, "ORDER_NOT_FOUND", s.answer(errNoOrder).members["code"])
	assert.Equal(t, "Options.Trace panicked: one\nOptions.Observe panicked: two", s.logged().Attrs["handler_error"])
}

func TestEachJoinedErrorCountsForTheLevel(t *testing.T) {
	s := newService(t, problem.Options{}, problem.ErrorType(func(wrapError) problem.Problem { return problem.Problem{Status: 404} }))
	failure := errors.New("disk full")
	for err, want := range map[error]slog.Level{
		errors.Join(failure, errNoOrder):                                            slog.LevelError,
		fmt.Errorf("%w", errors.Join(errors.Join(errNoOrder, failure), errNoOrder)): slog.LevelError,
		errors.Join(errNoOrder, errcode.DependencyFailed):                           slog.LevelError,
		errors.Join(errNoOrder, orderShipped):                                       slog.LevelWarn,
		errors.Join(errNoOrder, orderNotFound):                                      slog.LevelDebug,
		errcode.Wrap(errors.Join(failure, failure), orderNotFound, ""):              slog.LevelDebug,
		wrapError{errors.Join(failure, failure)}:                                    slog.LevelDebug,
	} {
		assert.Equal(t, 404, s.answer(err).Code)
		assert.Equal(t, want, s.logged().Level)
	}
}

func TestFailureJoinedToAnAnsweredErrorIsLogged(t *testing.T) {
	s := newService(t, problem.Options{})
	s.serve(s.Func(func(w http.ResponseWriter, r *http.Request) error {
		s.Write(w, r, errNoOrder)
		return errors.Join(errNoOrder, errors.New("disk full"))
	}), get("/"))
	records := s.log.Take()
	require.Len(t, records, 2)
	assert.Equal(t, slog.LevelWarn, records[1].Level)
	assert.Equal(t, "404", records[1].Attrs["status"])
	assert.Contains(t, records[1].Attrs["error"], "disk full")
}
