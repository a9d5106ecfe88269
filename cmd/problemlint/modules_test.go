package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/testtree"
)

// withDependency returns a module whose main package imports example.com/lib. It is vendored, so it is not first party.
func withDependency(t *testing.T, lib, main string) string {
	t.Helper()
	return testtree.New(t, testtree.Files{
		"go.mod":                        "module example.com/svc\n\ngo 1.26\n\nrequire example.com/lib v1.0.0\n",
		"vendor/modules.txt":            "# example.com/lib v1.0.0\n## explicit; go 1.26\nexample.com/lib\n",
		"vendor/example.com/lib/lib.go": lib,
		"main.go":                       main,
	})
}

func TestADependencyIsFollowedWhateverItsSize(t *testing.T) {
	const main = `package svc

import ("net/http"; "os"; "example.com/lib")

func Handle(w http.ResponseWriter, r *http.Request) error {
	return lib.Internal(os.Remove("x").Error())
}
`
	for name, c := range map[string]struct{ inside, beside string }{
		"long comments":   {inside: strings.Repeat("// an explanation\n", 200)},
		"a long body":     {inside: strings.Repeat("println(1, 2, 3)\n", 200)},
		"many exports":    {beside: repeat(1000, "const C%[1]d = %[1]d\n")},
		"recursive types": {beside: "type A []A\ntype B[T any] map[string]B[T]\nfunc Depth(a A, b B[A]) A { return a }\n"},
	} {
		t.Run(name, func(t *testing.T) {
			r := runIn(t, withDependency(t, fmt.Sprintf(`package lib

type Error struct { Status int; Message string }

func (e *Error) Error() string { return e.Message }

func Internal(message string) *Error {
%sreturn &Error{Status: 500, Message: message}
}
%s`, c.inside, c.beside), main))
			assert.Equal(t, exitFindings, r.exit, r.stderr)
			assert.Regexp(t, `main.go:6:.*\(rawerror\)`, r.stdout)
		})
	}
}

func TestALargeTableKeepsItsSources(t *testing.T) {
	r := runOnSource(t, "var notes = map[string]string{\n"+repeat(2000, "`%[1]d`: `%[1]d`,\n")+"`z`: os.Remove(`x`).Error(),\n}\n"+
		"func Note(w http.ResponseWriter, r *http.Request) { w.Write([]byte(notes[r.Host])) }\n")
	assert.Equal(t, 2, strings.Count(r.stdout, "(rawerror)"), r.stdout)
}

// No finding can stand in a module that is not checked, so it stands at the caller.
func TestAHelperInAReplacedModuleIsJudgedAtItsCaller(t *testing.T) {
	dir := testtree.New(t, testtree.Files{
		"lib/go.mod": "module example.com/lib\n\ngo 1.26\n",
		"lib/lib.go": "package lib\n\nimport \"net/http\"\n\nfunc Fail(w http.ResponseWriter, err error) { http.Error(w, err.Error(), 500) }\n",
		"svc/go.mod": "module example.com/svc\n\ngo 1.26\n\nrequire example.com/lib v0.0.0\n\nreplace example.com/lib => ../lib\n",
		"svc/svc.go": "package svc\n\nimport (\"net/http\"; \"os\"; \"example.com/lib\")\n\nfunc Handle(w http.ResponseWriter, r *http.Request) { lib.Fail(w, os.Remove(`x`)) }\n",
	})
	assert.Regexp(t, `svc.go:5:.*\(rawerror\)`, runIn(t, filepath.Join(dir, "svc")).stdout)
}

func TestALibraryThatOnlyReadsTheRequestGivesInputErrors(t *testing.T) {
	const lib = `package lib

import ("context"; "net/http")

type DB struct{}
type Input struct{ Request *http.Request }

func ValidateRequest(context.Context, *Input) error { return nil }
func ValidateOwner(context.Context, *DB, string) error { return nil }
func Scan(from http.Header, into any, tag string) ([]string, error) { return nil, nil }
func Load(from http.Header, db *DB) ([]string, error) { return nil, nil }
`
	r := runIn(t, withDependency(t, lib, `package svc

import ("net/http"; "example.com/lib")

func Handle(w http.ResponseWriter, r *http.Request) {
	if _, err := lib.Scan(r.Header, new(int), "h"); err != nil { http.Error(w, err.Error(), 400); return }
	if _, err := lib.Load(r.Header, nil); err != nil { http.Error(w, err.Error(), 400); return }
	if err := lib.ValidateRequest(r.Context(), &lib.Input{Request: r}); err != nil { http.Error(w, err.Error(), 400); return }
	if err := lib.ValidateOwner(r.Context(), nil, r.Host); err != nil { http.Error(w, err.Error(), 400) }
}
`), "-disable=contenttype")
	assert.Regexp(t, `^main.go:7:.*lib.Load.*\nmain.go:9:.*lib.ValidateOwner.*\n$`, r.stdout)
}
