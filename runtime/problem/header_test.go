package problem_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/runtime/problem"
)

func (s service) headerAfter(name, value string, err error) string {
	return s.serve(s.Func(func(w http.ResponseWriter, _ *http.Request) error {
		w.Header().Set(name, value)
		return err
	}), get("/")).Header().Get(name)
}

func TestProblemIsNoMoreCacheableThanTheSuccess(t *testing.T) {
	s := newService(t, problem.Options{})
	for before, after := range map[string]string{
		"private, no-cache":                     "private, no-cache",
		"Private, max-age=600":                  "private",
		`no-cache="Set-Cookie, X-User", public`: "no-cache",
		"max-age=0, must-revalidate":            "max-age=0, must-revalidate",
		"public, max-age=60, must-revalidate":   "",
	} {
		assert.Equal(t, after, s.headerAfter("Cache-Control", before, errNoOrder), before)
		assert.Equal(t, after, s.headerAfter("CDN-Cache-Control", before, errNoOrder), before)
	}
}

func TestOnlyA416KeepsContentRange(t *testing.T) {
	s := newService(t, problem.Options{})
	assert.Equal(t, "bytes */100", s.headerAfter("Content-Range", "bytes */100", &problem.Problem{Status: 416}))
	assert.Empty(t, s.headerAfter("Content-Range", "bytes 0-9/100", &problem.Problem{Status: 416}))
	assert.Empty(t, s.headerAfter("Content-Range", "bytes */100", errNoOrder))
}

func TestAddingToAHeaderLeavesTheNextResponseAlone(t *testing.T) {
	s := newService(t, problem.Options{})
	first, second := s.answer(errNoOrder).Header(), s.answer(errNoOrder).Header()
	for name := range first {
		first.Add(name, "first")
		second.Add(name, "second")
		assert.Equal(t, "first", first[name][1])
	}
}
