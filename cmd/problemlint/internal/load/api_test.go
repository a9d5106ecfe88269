package load

import (
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// apis checks APIs on demand.
type apis struct {
	t       *testing.T
	checker *Checker
	done    map[*Package]API
}

func (a *apis) of(p *Package) API {
	if _, ok := a.done[p]; !ok {
		sources, errs := p.Read()
		require.Empty(a.t, errs)
		a.done[p] = a.checker.CheckAPI(a.checker.ParseAPI(a.t.Context(), p, Outline(sources)), a.of)
	}
	return a.done[p]
}

func listOne(t *testing.T, dir string, patterns ...string) (*Build, *apis) {
	t.Helper()
	builds, errs, err := List(t.Context(), Query{Dir: dir, Patterns: patterns})
	require.NoError(t, err)
	require.Empty(t, errs)
	require.Len(t, builds, 1)
	return builds[0], &apis{t, NewChecker(builds[0]), map[*Package]API{}}
}

func moduleOf(t *testing.T, source string) string {
	t.Helper()
	t.Setenv("GOWORK", "off")
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module m\ngo 1.26\n"), 0o666))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "m.go"), []byte(source), 0o666))
	return dir
}

func describe(obj types.Object) string {
	text := obj.String()
	if c, ok := obj.(*types.Const); ok {
		text += " = " + c.Val().ExactString()
	}
	if named, ok := obj.Type().(*types.Named); ok && named.Obj() == obj {
		for method := range named.Methods() {
			text += fmt.Sprint("\n", method)
		}
	}
	return text
}

// assertAPIsAgree checks each matched package both ways. The API must have every exported name of the
// whole package, and whatever it has must be the same.
func assertAPIsAgree(t *testing.T, dir string, patterns ...string) {
	t.Helper()
	build, apis := listOne(t, dir, patterns...)
	compared := 0
	for _, p := range build.Packages {
		if !p.Matched || p.Cgo != nil || p.Path == "unsafe" || len(p.Files) == 0 {
			continue
		}
		api := apis.of(p)
		assert.Nil(t, api.Flaw, p.Path)
		sources, _ := p.Read()
		whole, errs := apis.checker.Check(t.Context(), p, sources, apis.of)
		if !assert.Empty(t, errs) {
			continue
		}
		for _, name := range whole.Types.Scope().Names() {
			want, got := whole.Types.Scope().Lookup(name), api.Types.Scope().Lookup(name)
			if got == nil {
				assert.False(t, want.Exported(), "%s is missing", want)
				continue
			}
			assert.Equal(t, describe(want), describe(got))
			compared++
		}
		apis.checker.Release(whole)
	}
	assert.Positive(t, compared)
}

func TestAPIAgreesWithTheWholePackage(t *testing.T) {
	dir := moduleOf(t, `package m

import (
	. "io"
	str "strings"
	"time"
	"unsafe"
)

const (
	first = iota * 10
	Second
	Size = unsafe.Sizeof(table) + uintptr(len(table))
)

var table = [...]int{1, 2, 9: 3}
var Made, other = build()
var Typed time.Duration = 1
var Func = func(r Reader) *str.Builder { return nil }
var Called = func() hidden { return hidden{} }().method()
var Method = hidden.viaAlias

type hidden struct{}
type alias = hidden
type List[T interface{ ~int | ~string }] struct{ items []T }

func build() (List[int], error)     { return List[int]{}, nil }
func (hidden) method() chan<- int   { return nil }
func (alias) viaAlias() result      { return 0 }
func (l *List[T]) All() func(func(T) bool) { return nil }

type result int
`)
	assertAPIsAgree(t, dir, ".", "net/http", "reflect", "time", "unicode", "slices", "database/sql")
}

func TestAPIOpensOnlyWhatItMentions(t *testing.T) {
	build, apis := listOne(t, moduleOf(t, "package m"), "strings")
	api := apis.of(build.Packages[len(build.Packages)-1])
	assert.NotNil(t, api.Types.Scope().Lookup("Builder"))
	assert.Nil(t, api.Types.Scope().Lookup("explode"))
	for p := range apis.done {
		assert.NotEqual(t, "runtime", p.Path)
	}
}

func TestHarmlessFlags(t *testing.T) {
	assert.Equal(t,
		[]string{"-DX=1", "-I", "include", "-std=c11"},
		harmlessFlags([]string{"-fplugin=x.so", "-DX=1", "@file", "-I", "include", "-B", "dir", "-I@file", "-D", "-wrapper", "-std=c11"}))
}

func TestModuleThatNeedsANewerGoThanTheBinary(t *testing.T) {
	build, apis := listOne(t, moduleOf(t, "package m"), ".")
	apis.checker.knownGo = "go1.25"
	sources, _ := build.Packages[0].Read()
	_, errs := apis.checker.Check(t.Context(), build.Packages[0], sources, apis.of)
	require.Len(t, errs, 1)
	assert.Equal(t, "go.mod", filepath.Base(errs[0].Pos.Filename))
	assert.Contains(t, errs[0].Message, "needs go1.26, but this problemlint was built with go1.25")
}
