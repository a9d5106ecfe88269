package runner

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"
	"golang.org/x/tools/txtar"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"GOWORK": "", "GOPROXY": "off", "GOTOOLCHAIN": "local", "GOFLAGS": ""} {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// loud is the fact that a function calls println, at any depth.
type loud struct{ Via string }

func (*loud) AFact() {}

// below is the fact that lists a package and those under it.
type below struct{ Paths []string }

func (*below) AFact() {}

// summary is the result of the fixture's fact-bearing analyzer.
type summary struct {
	calls []analysis.Diagnostic
	seen  engine.Overview
	below below
}

func (s *summary) Overview() engine.Overview { return s.seen }
func (s *summary) MarshalBinary() ([]byte, error) {
	return []byte(strings.Join(s.below.Paths, " ")), nil
}

// fixture is a folder of Go code, and a small analysis with the shape of the real one: a rule over an
// analyzer with facts, which builds SSA. The rule reports calls of loud functions in other packages.
type fixture struct {
	t    *testing.T
	opts Options
	root string

	mu       sync.Mutex
	analysed []string // in the last run
}

const goMod = "-- go.mod --\nmodule m\ngo 1.26\n"

func newFixture(t *testing.T, archive string) *fixture {
	t.Helper()
	t.Parallel()
	f := &fixture{t: t, root: t.TempDir()}
	engine := &analysis.Analyzer{
		Name: "engine", Doc: "find loud functions", Run: f.summarise,
		FactTypes: []analysis.Fact{new(loud), new(below)}, ResultType: reflect.TypeFor[*summary](),
	}
	rule := &analysis.Analyzer{
		Name: "rule", Doc: "report loud calls", Requires: []*analysis.Analyzer{engine},
		Run: func(pass *analysis.Pass) (any, error) {
			for _, d := range pass.ResultOf[engine].(*summary).calls {
				pass.Report(d)
			}
			return nil, nil
		},
	}
	f.opts = Options{
		Dir: f.root, Analyzers: []*analysis.Analyzer{rule}, Collect: []*analysis.Analyzer{engine}, CacheDir: t.TempDir(),
		follows: func(pkg *types.Package) bool { return pkg.Scope().Lookup("Followed") != nil },
	}
	f.write(archive)
	return f
}

func (f *fixture) write(archive string) {
	f.t.Helper()
	for _, file := range txtar.Parse([]byte(archive)).Files {
		name := filepath.Join(f.root, file.Name)
		require.NoError(f.t, os.MkdirAll(filepath.Dir(name), 0o777))
		require.NoError(f.t, os.WriteFile(name, file.Data, 0o666))
	}
}

func (f *fixture) summarise(pass *analysis.Pass) (any, error) {
	f.mu.Lock()
	f.analysed = append(f.analysed, pass.Pkg.Path())
	f.mu.Unlock()

	program := ssa.NewProgram(pass.Fset, ssa.SanityCheckFunctions)
	s := &summary{below: below{[]string{pass.Pkg.Path()}}}
	for _, imported := range pass.Pkg.Imports() {
		program.CreatePackage(imported, nil, nil, true)
		if fact := new(below); pass.ImportPackageFact(imported, fact) {
			s.below.Paths = append(s.below.Paths, fact.Paths...)
		}
	}
	program.CreatePackage(pass.Pkg, pass.Files, pass.TypesInfo, false).Build()
	slices.Sort(s.below.Paths)
	pass.ExportPackageFact(&s.below)

	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if !ok {
				continue
			}
			switch fn.Name.Name {
			case "Panics":
				panic("out of luck")
			case "Fails":
				return nil, errors.New("out of order")
			case "Huge":
				s.seen.Skipped = append(s.seen.Skipped, flow.Skipped{Pos: fn.Pos(), Function: "Huge", Reason: "too large"})
			case "Handler":
				s.seen.Handlers++
			}
			s.addCalls(pass, fn)
		}
	}
	return s, nil
}

func (s *summary) addCalls(pass *analysis.Pass, fn *ast.FuncDecl) {
	for node := range ast.Preorder(fn) {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			continue
		}
		callee, fact := typeutil.Callee(pass.TypesInfo, call), new(loud)
		if callee == nil || callee.Name() != "println" && !pass.ImportObjectFact(callee, fact) {
			continue
		}
		via := strings.TrimSpace(callee.Name() + " " + fact.Via)
		pass.ExportObjectFact(pass.TypesInfo.Defs[fn.Name], &loud{via})
		if callee.Pkg() != nil && callee.Pkg() != pass.Pkg {
			s.calls = append(s.calls, analysis.Diagnostic{
				Pos: call.Pos(), End: call.End(), Message: via,
				SuggestedFixes: []analysis.SuggestedFix{{Message: "remove", TextEdits: []analysis.TextEdit{{Pos: call.Pos(), End: call.End()}}}},
			})
		}
	}
}

// run returns the result, having checked that a run without the cache gives the same.
func (f *fixture) run(patterns ...string) Result {
	f.t.Helper()
	opts := f.opts
	opts.Patterns, opts.CacheDir = patterns, ""
	uncached, err := Run(f.t.Context(), opts)
	require.NoError(f.t, err)

	f.analysed, opts.CacheDir = nil, f.opts.CacheDir
	result, err := Run(f.t.Context(), opts)
	require.NoError(f.t, err)
	require.Equal(f.t, uncached, result)
	slices.Sort(f.analysed)
	return result
}

// findings runs, expects no failure, and returns the findings.
func (f *fixture) findings(patterns ...string) []string {
	f.t.Helper()
	findings, failures := f.outcome(patterns...)
	require.Empty(f.t, failures)
	return findings
}

func (f *fixture) outcome(patterns ...string) (findings, failures []string) {
	f.t.Helper()
	result := f.run(patterns...)
	relative := func(text string) string {
		return filepath.ToSlash(strings.ReplaceAll(text, f.root+string(filepath.Separator), ""))
	}
	for _, finding := range result.Findings {
		findings = append(findings, relative(fmt.Sprintf("%s:%d:%d: %s", finding.Start.File, finding.Start.Line, finding.Start.Column, finding.Message)))
	}
	for _, failure := range result.Failures {
		failures = append(failures, relative(failure.String()))
	}
	return findings, failures
}

// layers is three packages, the top one of which reaches the bottom one without importing it.
const layers = goMod + `-- low/low.go --
package low
type hidden struct{}
func (hidden) quiet() {}
func (hidden) Shout() { println() }
func New() hidden { return hidden{} }
func Say() { println() }
-- mid/mid.go --
package mid
import "m/low"
var Value = low.New()
func Relay() { low.Say() }
-- top/top.go --
package top
import "m/mid"
func Handler() { mid.Relay(); mid.Value.Shout() }
`

var layersFindings = []string{"mid/mid.go:4:16: Say println", "top/top.go:3:18: Relay Say println", "top/top.go:3:31: Shout println"}
