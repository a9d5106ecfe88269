package problem_test

import (
	"errors"
	"net/http"
	"net/url"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

func allocated(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestResponseLogAndWorkAreBounded(t *testing.T) {
	huge := strings.Repeat("한<", 1<<18)
	many := map[string]any{}
	for i := range 20_000 {
		many[strconv.Itoa(i)] = i
	}
	fields := func(n int, f errcode.FieldError) error {
		return errcode.Invalid(slices.Repeat([]errcode.FieldError{f}, n)...)
	}
	for name, err := range map[string]error{
		"many fields":          fields(100_000, errcode.FieldError{Field: "a", Message: "Required."}),
		"long fields":          fields(3, errcode.FieldError{Field: huge, Message: huge, Value: huge}),
		"heavy fields":         fields(100, errcode.FieldError{Field: "a", Message: huge[:4000]}),
		"long message":         errcode.New(orderShipped, huge),
		"long title":           &problem.Problem{Status: 400, Title: huge},
		"long type":            &problem.Problem{Status: 400, Type: "urn:" + url.PathEscape(huge)},
		"long code":            errcode.ErrorCode(strings.Repeat("A", 1<<20)),
		"long argument":        errcode.New(orderShipped, "", huge, huge),
		"long list":            errcode.New(orderShipped, "", "all", []string{huge}),
		"repeated placeholder": errcode.New(orderShipped, strings.Repeat("{a}", 100_000), "a", huge),
		"many arguments":       &errcode.Error{Code: orderShipped, Args: many},
		"many extensions":      &problem.Problem{Status: 400, Extensions: many},
	} {
		for _, options := range []problem.Options{{IncludeValues: true}, {ErrorsAsObject: true}} {
			s := newService(t, options)
			var got answer
			assert.Less(t, allocated(func() { got = s.answer(err) }), uint64(64<<20), name)
			assert.Less(t, got.Body.Len(), 100<<10, name)
			assert.Equal(t, true, got.members["truncated"], name)
			assert.NotContains(t, got.Body.String(), `\ufffd`, "%s: a character was split", name)
			assert.Less(t, len(s.logged().Attrs["error"]), 17<<10, name)
		}
	}
}

func TestWhatFitsIsNotMarked(t *testing.T) {
	got := newService(t, problem.Options{}).answer(&problem.Problem{
		Status: 400, Detail: strings.Repeat("a", 4096), Errors: make([]errcode.FieldError, 100),
	})
	assert.NotContains(t, got.members, "truncated")
	assert.Len(t, got.members["detail"], 4096)
	assert.Len(t, got.members["errors"], 100)
}

func TestLongPathStaysAReference(t *testing.T) {
	s := newService(t, problem.Options{})
	for _, start := range []string{"/", "/a", "/ab"} {
		got := s.serve(s.failing(errNoOrder), get(start+strings.Repeat("%20", 100_000)))
		instance := got.members["instance"].(string)
		assert.InDelta(t, 4095, len(instance), 1)
		_, err := url.Parse(instance)
		require.NoError(t, err)
		assert.Equal(t, instance, s.logged().Attrs["path"])
	}
}

func TestLongErrorKeepsBothEndsInTheLog(t *testing.T) {
	s := newService(t, problem.Options{Development: true})
	got := s.answer(errors.Join(errors.New("first"), errors.New(strings.Repeat("a", 1<<20)), errors.New("last")))
	assert.Equal(t, http.StatusInternalServerError, got.Code)
	assert.Less(t, got.Body.Len(), 16<<10)
	assert.Regexp(t, `^first\na+…a+\nlast$`, s.logged().Attrs["error"])
}

func TestErrorsJoinedInALoopTakeLinearWork(t *testing.T) {
	var joined error
	for i := range 5000 {
		joined = errors.Join(joined, errcode.Invalid(errcode.FieldError{Field: strconv.Itoa(i), Message: "Required."}))
	}
	s := newService(t, problem.Options{})
	for _, err := range []error{joined, errcode.Wrap(joined, orderShipped, ""), problem.New(400, "", joined)} {
		assert.Less(t, allocated(func() { s.answer(err) }), uint64(64<<20))
		assert.Contains(t, s.logged().Attrs["error"], "[4998: Required.]\nVALIDATION_FAILED [4999: Required.]")
	}
}
