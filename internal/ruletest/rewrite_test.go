package ruletest_test

import (
	"fmt"
	"go/ast"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/problemlint/problemlint/internal/ruletest"
	"github.com/problemlint/problemlint/internal/ruletest/rewrite"
	"github.com/problemlint/problemlint/passes/blanket500"
	"github.com/problemlint/problemlint/passes/codebranch"
	"github.com/problemlint/problemlint/passes/codeformat"
	"github.com/problemlint/problemlint/passes/codeheader"
	"github.com/problemlint/problemlint/passes/contenttype"
	"github.com/problemlint/problemlint/passes/deadmatch"
	"github.com/problemlint/problemlint/passes/errorstatus"
	"github.com/problemlint/problemlint/passes/layering"
	"github.com/problemlint/problemlint/passes/loglevel"
	"github.com/problemlint/problemlint/passes/missingreturn"
	"github.com/problemlint/problemlint/passes/problemshape"
	"github.com/problemlint/problemlint/passes/rawerror"
	"github.com/problemlint/problemlint/passes/stacktrace"
	"github.com/problemlint/problemlint/passes/unmappedcode"
)

var rules = []*analysis.Analyzer{
	rawerror.Analyzer, unmappedcode.Analyzer, stacktrace.Analyzer, contenttype.Analyzer,
	codebranch.Analyzer, missingreturn.Analyzer, problemshape.Analyzer, errorstatus.Analyzer, deadmatch.Analyzer, blanket500.Analyzer,
	codeformat.Analyzer, codeheader.Analyzer, loglevel.Analyzer, layering.Analyzer,
}

const seed = 9457

type variant struct {
	name    string
	steps   []rewrite.Rewrite
	program *rewrite.Program
}

func TestRewritesKeepFindings(t *testing.T) {
	dir := ruletest.Cases(t)
	kept := checkVariants(t, dir, loadCases(t, dir), []variant{
		{name: "rename", steps: []rewrite.Rewrite{rewrite.Rename}},
		{name: "hostile names", steps: []rewrite.Rewrite{rewrite.Mislead}},
		{name: "other hostile names", steps: []rewrite.Rewrite{rewrite.Mislead}},
		{name: "alias imports", steps: []rewrite.Rewrite{rewrite.AliasImports}},
		{name: "extract helpers", steps: []rewrite.Rewrite{rewrite.ExtractHelpers}},
		{name: "move helpers", steps: []rewrite.Rewrite{rewrite.MoveHelpers}},
		{name: "all", steps: []rewrite.Rewrite{rewrite.MoveHelpers, rewrite.ExtractHelpers, rewrite.Rename, rewrite.AliasImports}},
	})
	for _, rule := range rules {
		assert.True(t, slices.ContainsFunc(kept, func(f string) bool { return strings.HasSuffix(f, rule.Name) }), "%s has no finding to keep", rule.Name)
	}
}

// checkVariants returns the findings of the original, which each variant must have too.
func checkVariants(t *testing.T, dir string, original *rewrite.Program, variants []variant) []string {
	t.Helper()
	roots := slices.Clone(original.Packages)
	for i := range variants {
		v := &variants[i]
		v.program = original
		random := rand.New(rand.NewPCG(seed, uint64(i)))
		for _, step := range v.steps {
			next, changes, err := v.program.Apply(step, random)
			require.NoError(t, err, v.name)
			require.Greater(t, changes, 100, "%s changed too few places", v.name)
			require.Greater(t, changedPackages(v.program, next), len(original.Packages)/3, "%s changed too few packages", v.name)
			t.Logf("%s: %d places", v.name, changes)
			v.program = next
		}
		roots = append(roots, v.program.Packages...)
	}

	// One run for all variants, so that the frameworks are analysed once.
	graph, err := checker.Analyze(rules, roots, nil)
	require.NoError(t, err)

	want := findings(t, graph, original, dir)
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) {
			got := findings(t, graph, v.program, dir)
			for _, finding := range without(want, got) {
				t.Error("lost", finding)
			}
			for _, finding := range without(got, want) {
				t.Error("gained", finding)
			}
		})
	}
	return want
}

// cases is loaded by the first test that needs it.
var cases *rewrite.Program

func loadCases(t *testing.T, dir string) *rewrite.Program {
	t.Helper()
	if cases == nil {
		// A configuration names functions and packages, which a rewrite would leave behind.
		cases = loadProgram(t, dir, "/options")
	}
	return cases
}

// loadProgram returns the packages in dir, but for those whose path has the part kept. No rewrite changes those.
func loadProgram(t *testing.T, dir, kept string) *rewrite.Program {
	t.Helper()
	pkgs, err := packages.Load(&packages.Config{
		Mode: packages.LoadAllSyntax | packages.NeedModule,
		Dir:  dir,
		Env:  append(os.Environ(), "GOWORK=off", "CGO_ENABLED=0"),
	}, "./...")
	require.NoError(t, err)
	pkgs = slices.DeleteFunc(pkgs, func(pkg *packages.Package) bool { return strings.Contains(pkg.PkgPath, kept) })
	program, err := rewrite.New(pkgs)
	require.NoError(t, err)
	return program
}

// changedPackages counts the packages of after whose identifiers differ from those in before.
func changedPackages(before, after *rewrite.Program) int {
	known := map[string]string{}
	for _, pkg := range before.Packages {
		known[pkg.PkgPath] = identifiers(pkg)
	}
	count := 0
	for _, pkg := range after.Packages {
		if known[pkg.PkgPath] != identifiers(pkg) {
			count++
		}
	}
	return count
}

func identifiers(pkg *packages.Package) string {
	var names []string
	for _, file := range pkg.Syntax {
		for node := range ast.Preorder(file) {
			if id, ok := node.(*ast.Ident); ok {
				names = append(names, id.Name)
			}
		}
	}
	return strings.Join(names, " ")
}

// findings lists the program's findings as "file:line rule", at the lines that their code came from.
func findings(t *testing.T, graph *checker.Graph, program *rewrite.Program, dir string) []string {
	t.Helper()
	var list []string
	for _, action := range graph.Roots {
		if !slices.Contains(program.Packages, action.Package) {
			continue
		}
		require.NoError(t, action.Err, "%s", action)
		for _, d := range action.Diagnostics {
			at := action.Package.Fset.Position(d.Pos)
			line := program.Origin(rewrite.Line{File: at.Filename, Number: at.Line})
			file, err := filepath.Rel(dir, line.File)
			require.NoError(t, err)
			list = append(list, fmt.Sprintf("%s:%d %s", file, line.Number, action.Analyzer.Name))
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

func without(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(s string) bool { return slices.Contains(others, s) })
}
