package problem_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"net/http"
	"os"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

type quotaError struct{ left int }

func (e *quotaError) Error() string { return fmt.Sprint(secret, e.left) }

// mapperFunc is a hand-written mapper that supports io.ErrShortWrite.
type mapperFunc func(language.Tag) problem.Problem

func (mapperFunc) Supports(err error) bool                          { return errors.Is(err, io.ErrShortWrite) }
func (f mapperFunc) Map(_ error, lang language.Tag) problem.Problem { return f(lang) }

func TestMapping(t *testing.T) {
	mappers := []problem.Mapper{
		problem.Sentinel(fs.ErrNotExist, errcode.ResourceNotFound),
		problem.ErrorType(func(e *quotaError) problem.Problem {
			return problem.Problem{Code: errcode.RateLimited, Detail: "{left} left.", Args: map[string]any{"left": e.left}}
		}),
		problem.Prefix("PAY_", problem.Entry{Status: 402, Seq: 3, Title: "Payment failed"}),
	}
	named, numbered := newService(t, problem.Options{}, mappers...), newService(t, problem.Options{Service: "EXP"}, mappers...)
	private := errors.New(secret)
	for name, tc := range map[string]struct {
		err                       error
		name, number, typ, detail string
	}{
		"table":          {errNoOrder, "ORDER_NOT_FOUND", "EXP-404-02", "/problems/order-not-found", "Order 7 does not exist."},
		"wrapped":        {fmt.Errorf(secret+": %w", errNoOrder), "ORDER_NOT_FOUND", "EXP-404-02", "", "Order 7 does not exist."},
		"joined":         {errors.Join(private, errcode.New(notMapped, "No."), errNoOrder), "ORDER_NOT_FOUND", "EXP-404-02", "", ""},
		"bare code":      {orderShipped, "ORDER_SHIPPED", "EXP-409-01", "", "It has left."},
		"no detail":      {orderNotFound, "ORDER_NOT_FOUND", "EXP-404-02", "", "Order not found"},
		"prefix":         {errcode.New("PAY_CARD.EXPIRED", "Expired."), "PAY_CARD.EXPIRED", "EXP-402-03", "/problems/pay-card-expired", "Expired."},
		"sentinel by Is": {&fs.PathError{Path: secret, Err: syscall.ENOENT}, "RESOURCE_NOT_FOUND", "EXP-404-90", "", ""},
		"type":           {fmt.Errorf("%w", &quotaError{2}), "RATE_LIMITED", "EXP-429-90", "", "2 left."},
		"first mapper":   {errors.Join(errNoOrder, &quotaError{2}), "RATE_LIMITED", "EXP-429-90", "", ""},
		"built-in":       {errcode.New(errcode.StateConflict, "Busy."), "STATE_CONFLICT", "EXP-409-90", "", "Busy."},
		"unmapped":       {errcode.Wrap(private, notMapped, "No."), "NOT_MAPPED", "EXP-400-00", "about:blank", "No."},
		"plain":          {private, "INTERNAL_ERROR", "EXP-500-01", "/problems/internal-error", "An unexpected error occurred."},
		"nil pointer":    {(*errcode.Error)(nil), "INTERNAL_ERROR", "EXP-500-01", "", ""},
		"nil problem":    {(*problem.Problem)(nil), "INTERNAL_ERROR", "EXP-500-01", "", ""},
		"deadline":       {fmt.Errorf("%w", context.DeadlineExceeded), "DEADLINE_EXCEEDED", "EXP-504-90", "", ""},
		"I/O deadline":   {os.ErrDeadlineExceeded, "DEADLINE_EXCEEDED", "EXP-504-90", "", ""},
		"too large":      {&http.MaxBytesError{Limit: 1}, "CONTENT_TOO_LARGE", "EXP-413-90", "", ""},
		"child canceled": {context.Canceled, "INTERNAL_ERROR", "EXP-500-01", "", ""},

		"code hides sentinel": {errcode.Wrap(fs.ErrNotExist, orderShipped, ""), "ORDER_SHIPPED", "EXP-409-01", "", ""},
		"code hides code":     {errcode.Wrap(errNoOrder, errcode.InternalError, ""), "INTERNAL_ERROR", "EXP-500-01", "", "An unexpected error occurred."},
		"code hides problem":  {errcode.Wrap(&problem.Problem{Status: 403, Detail: secret}, orderShipped, ""), "ORDER_SHIPPED", "EXP-409-01", "", ""},

		"problem by status":       {&problem.Problem{Status: 403}, "PERMISSION_DENIED", "EXP-403-90", "/problems/permission-denied", ""},
		"problem by other status": {&problem.Problem{Status: 410}, "GONE", "EXP-410-00", "about:blank", "Gone"},
		"problem by odd status":   {&problem.Problem{Status: 598}, "SERVER_ERROR", "EXP-598-00", "about:blank", ""},
		"problem of its own":      {&problem.Problem{Status: 422, Code: "ODD", Type: "urn:odd"}, "ODD", "EXP-422-00", "urn:odd", ""},
		"problem at 200":          {&problem.Problem{Status: 200, Detail: secret}, "INTERNAL_ERROR", "EXP-500-01", "", ""},
		"problem with no status":  {&problem.Problem{Code: notMapped}, "INTERNAL_ERROR", "EXP-500-01", "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			for code, s := range map[string]service{tc.name: named, tc.number: numbered} {
				s.t = t
				got := s.answer(tc.err)
				assert.Equal(t, tc.number[4:7], fmt.Sprint(got.Code))
				assert.Equal(t, tc.number[4:7], got.member("status"))
				assert.Equal(t, code, got.members["code"])
				assert.Equal(t, code, got.Header().Get("X-Error-Code"))
				assert.Equal(t, code, s.logged().Attrs["code"])
				assert.NotContains(t, got.Body.String(), secret)
				for member, want := range map[string]string{"type": tc.typ, "detail": tc.detail} {
					if want != "" {
						assert.Equal(t, want, got.members[member])
					}
				}
			}
		})
	}
}

func TestAboutBlankHasTheStatusPhrase(t *testing.T) {
	s := newService(t, problem.Options{}, problem.Table{"OLD": {Status: 410, Type: "about:blank", Title: "Old"}})
	assert.Equal(t, "Gone", s.answer(errcode.New("OLD", "")).members["title"])
	assert.Equal(t, "Bad Request", s.answer(notMapped).members["title"])
}

func TestFallbackCanBeReplaced(t *testing.T) {
	s := newService(t, problem.Options{Fallback: func(*errcode.Error) problem.Problem { return problem.Problem{Status: 404} }})
	assert.Equal(t, 404, s.answer(notMapped).Code)
	record := s.logged()
	assert.Equal(t, "true", record.Attrs["unmapped"])
	assert.Equal(t, slog.LevelWarn, record.Level, "a missing mapper is not hidden at debug level")
}

func TestBuiltInCodeCanBeRedefined(t *testing.T) {
	s := newService(t, problem.Options{Service: "EXP", BaseURL: "https://errors.example/"},
		problem.Table{errcode.ValidationFailed: {Status: 422, Seq: 1}})
	got := s.answer(errcode.Invalid(errcode.FieldError{Field: "a"}))
	assert.Equal(t, "EXP-422-01", got.members["code"])
	assert.Equal(t, "Validation failed", got.members["title"])
	assert.Equal(t, "One or more fields are not valid.", got.members["detail"])
	assert.Equal(t, "https://errors.example/validation-failed", got.members["type"])
}

func TestPrefixLeavesBuiltInCodesAlone(t *testing.T) {
	s := newService(t, problem.Options{}, problem.Prefix("RESOURCE_", problem.Entry{Status: 423}))
	assert.Equal(t, 423, s.answer(errcode.New("RESOURCE_LOCKED", "")).Code)
	assert.Equal(t, 404, s.answer(errcode.New(errcode.ResourceNotFound, "")).Code)
}

// enriched is a hand-written mapper on top of a table.
type enriched struct{ problem.Table }

func (e enriched) Map(err error, lang language.Tag) problem.Problem {
	p := e.Table.Map(err, lang)
	p.Extensions = map[string]any{"team": "billing"}
	return p
}

// wrapError is a domain error type with a cause.
type wrapError struct{ cause error }

func (e wrapError) Error() string { return "refused: " + e.cause.Error() }
func (e wrapError) Unwrap() error { return e.cause }

func TestEarlierMapperWinsOverAListedCode(t *testing.T) {
	s := newService(t, problem.Options{Service: "EXP"},
		problem.ErrorType(func(wrapError) problem.Problem { return problem.Problem{Status: 403} }),
		enriched{problem.Table{"NO_CREDIT": {Status: 402, Seq: 7}}})
	assert.Equal(t, 403, s.answer(wrapError{errNoOrder}).Code)
	got := s.answer(errcode.New("NO_CREDIT", ""))
	assert.Equal(t, "EXP-402-07", got.members["code"])
	assert.Equal(t, "billing", got.members["team"])
}

func TestMapperThatPanics(t *testing.T) {
	s := newService(t, problem.Options{}, mapperFunc(func(language.Tag) problem.Problem { panic(secret) }))
	got := s.answer(io.ErrShortWrite)
	assert.Equal(t, "INTERNAL_ERROR", got.members["code"])
	assert.NotContains(t, got.Body.String(), secret)
	record := s.logged()
	assert.Contains(t, record.Attrs["handler_error"], secret)
	assert.Equal(t, "short write", record.Attrs["error"])
}

func TestOnlyTheRequestsOwnCancellationIs499(t *testing.T) {
	s := newService(t, problem.Options{})
	hungUp := errors.New("hung up")
	gone, cancel := context.WithCancelCause(t.Context())
	cancel(hungUp)
	for err, want := range map[error]int{
		context.Canceled: 499,
		hungUp:           499,
		errcode.Wrap(context.Canceled, errcode.DependencyFailed, ""): 499,
		errors.New("a bug, whoever is listening"):                    500,
	} {
		assert.Equal(t, want, s.serve(s.failing(err), get("/").WithContext(gone)).Code, err)
		assert.Equal(t, want == 499, s.logged().Level == slog.LevelDebug)
	}

	withChild := s.Middleware(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.failing(context.Canceled).ServeHTTP(w, r.WithContext(gone))
	}))
	assert.Equal(t, 500, s.serve(withChild, get("/")).Code)
}

func TestNewHandlerRejects(t *testing.T) {
	entry := problem.Entry{Status: 400, Seq: 1}
	type mappers = []problem.Mapper
	for want, tc := range map[string]struct {
		options problem.Options
		mappers mappers
	}{
		"code ORDER_NOT_FOUND is mapped twice":         {mappers: mappers{orders, orders}},
		"codes A and B both have status 400 and Seq 1": {mappers: mappers{problem.Table{"A": entry}, problem.Prefix("B", entry)}},
		"codes A and INTERNAL_ERROR both have status":  {problem.Options{Service: "EXP"}, mappers{problem.Table{"A": {Status: 500, Seq: 1}}}},
		"code A has status 302":                        {mappers: mappers{problem.Table{"A": {Status: 302}}}},
		"code A has status 0":                          {mappers: mappers{problem.Prefix("A", problem.Entry{})}},
		"code A needs a Seq":                           {problem.Options{Service: "EXP"}, mappers{problem.Table{"A": {Status: 400}}}},
		`code "A B" is not made of`:                    {mappers: mappers{problem.Table{"A B": entry}}},
		`code "" is not made of`:                       {mappers: mappers{problem.Prefix("", entry)}},
		"not a URI reference":                          {mappers: mappers{problem.Table{"A": {Status: 400, Type: "no such"}}}},
		"would both have type /problems/a-b":           {mappers: mappers{problem.Table{"A_B": entry, "A.B": {Status: 404}}}},
		"comes after prefix ORDER_":                    {mappers: mappers{problem.Prefix("ORDER_", entry), orders}},
		"prefix AB comes after prefix A":               {mappers: mappers{problem.Prefix("A", entry), problem.Prefix("AB", problem.Entry{Status: 404})}},
		"code A answers a sentinel, but no mapper":     {mappers: mappers{problem.Sentinel(io.EOF, "A")}},
		"the sentinel for code ORDER_SHIPPED is nil":   {mappers: mappers{orders, problem.Sentinel(nil, orderShipped)}},
		"error type *problem_test.quotaError is nil":   {mappers: mappers{problem.ErrorType[*quotaError](nil)}},
		"mapper 2 is nil":                              {mappers: mappers{orders, nil}},
		`Options.Service "exp" is not three capital`:   {options: problem.Options{Service: "exp"}},
		`Options.BaseURL "/problems?x" is not`:         {options: problem.Options{BaseURL: "/problems?x"}},
	} {
		h, err := problem.NewHandler(tc.options, tc.mappers...)
		require.ErrorContains(t, err, want)
		assert.Nil(t, h)
	}
}

func TestNewHandlerAccepts(t *testing.T) {
	_, err := problem.NewHandler(problem.Options{},
		problem.Table{"A": {Status: 500, Seq: 1}, "B": {Status: 400}, "C": {Status: 400}},
		orders, problem.Prefix("ORDER_", problem.Entry{Status: 400}), problem.Sentinel(io.EOF, "ORDER_CUT"))
	assert.NoError(t, err)
}

func TestProblemKeepsItsOwnWords(t *testing.T) {
	s := newService(t, problem.Options{Messages: map[language.Tag]problem.Messages{
		language.English: {"PERMISSION_DENIED.title": "Denied"},
	}})
	for p, want := range map[*problem.Problem][3]any{
		{Status: 403, Type: "urn:credit", Title: "No credit"}: {"urn:credit", "No credit", "No credit"},
		{Status: 403, Type: "urn:credit"}:                     {"urn:credit", "Forbidden", "Forbidden"},
		{Status: 403, Title: "No credit", Detail: "Pay."}:     {"/problems/permission-denied", "No credit", "Pay."},
		{Status: 402, Title: "No credit"}:                     {"/problems/payment-required", "No credit", "No credit"},
		{Status: 402, Title: "Payment Required"}:              {"about:blank", "Payment Required", "Payment Required"},
	} {
		got := s.answer(p)
		assert.Equal(t, want, [3]any{got.members["type"], got.members["title"], got.members["detail"]})
	}
}

// A lone coded error takes a shortcut, and a joined one does not.
func TestJoiningChangesNoAnswer(t *testing.T) {
	table := problem.Table{
		"FULL":  {Status: 429, Seq: 1, Title: "Full", Detail: "Lost.", Type: "urn:full", MessageKey: "order.late", HelpURL: "/help", RetryAfter: time.Minute},
		"BARE":  {Status: 410, Seq: 1},
		"BLANK": {Status: 410, Seq: 2, Title: "Blank", Type: "about:blank"},
	}
	undated := func(_ *http.Request, p *problem.Problem) { p.Timestamp = time.Time{} }
	for _, options := range []problem.Options{{Edit: undated}, {Edit: undated, Service: "EXP", Messages: messages}} {
		s := newService(t, options, table)
		for _, code := range []errcode.ErrorCode{"FULL", "BARE", "BLANK", orderNotFound, errcode.ValidationFailed} {
			for _, err := range []error{
				errcode.New(code, ""),
				errcode.New(code, "At most {max}.", "max", 3),
				&errcode.Error{Code: code, Fields: slices.Repeat([]errcode.FieldError{{Field: "a", Value: secret}}, 101)},
			} {
				alone := s.answer(err, "Traceparent", traceparent, "Accept-Language", "ko")
				joined := s.answer(errors.Join(err), "Traceparent", traceparent, "Accept-Language", "ko")
				assert.Equal(t, joined.Body.String(), alone.Body.String())
				assert.Equal(t, joined.Header(), alone.Header(), code)
			}
		}
	}
}
