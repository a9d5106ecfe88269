// Package suite binds rules to the settings of one driver, with no global state.
package suite

import (
	"cmp"
	"maps"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/settings"
)

// Name is the name of the combined analyzer.
const Name = "problemlint"

// Combine returns one analyzer that runs all the rules. A diagnostic's Category is its rule.
// One analyzer, unlike many, has its findings printed in source order by go vet, and without a prefix by golangci-lint.
func Combine(rules []*analysis.Analyzer) *analysis.Analyzer {
	combined := &analysis.Analyzer{
		Name:       Name,
		Doc:        "check that an HTTP service answers errors with RFC 9457 problem details",
		Run:        func(pass *analysis.Pass) (any, error) { return runAll(pass, rules) },
		ResultType: reflect.TypeFor[Grades](),
	}
	for _, rule := range rules {
		for _, required := range rule.Requires {
			if !slices.Contains(combined.Requires, required) {
				combined.Requires = append(combined.Requires, required)
			}
		}
	}
	return combined
}

func runAll(pass *analysis.Pass, rules []*analysis.Analyzer) (Grades, error) {
	grades := Grades{}
	var found []analysis.Diagnostic
	for _, rule := range rules {
		own := *pass
		own.Analyzer = rule
		own.Report = func(d analysis.Diagnostic) { found = append(found, d) }
		result, err := rule.Run(&own)
		if err != nil {
			return nil, err
		}
		if graded, ok := result.(Grades); ok {
			maps.Copy(grades, graded)
		}
	}
	slices.SortStableFunc(found, func(a, b analysis.Diagnostic) int {
		return cmp.Or(cmp.Compare(pass.Fset.Position(a.Pos).Filename, pass.Fset.Position(b.Pos).Filename), cmp.Compare(a.Pos, b.Pos))
	})
	for _, d := range found {
		pass.Report(d)
	}
	return grades, nil
}

// Bind returns copies of the analyzers, and of all that they require, that take their settings from src.
// The copies share what the originals share.
func Bind(src *settings.Source, analyzers ...*analysis.Analyzer) []*analysis.Analyzer {
	copies := map[*analysis.Analyzer]*analysis.Analyzer{settings.Analyzer: src.Analyzer()}
	var bindAll func([]*analysis.Analyzer) []*analysis.Analyzer
	bindAll = func(originals []*analysis.Analyzer) []*analysis.Analyzer {
		bound := make([]*analysis.Analyzer, len(originals))
		for i, original := range originals {
			if copies[original] == nil {
				copies[original] = standIn(original, bindAll(original.Requires))
			}
			bound[i] = copies[original]
		}
		return bound
	}
	return bindAll(analyzers)
}

// standIn copies an analyzer, putting requires in the place of what it requires.
func standIn(original *analysis.Analyzer, requires []*analysis.Analyzer) *analysis.Analyzer {
	stand := *original
	stand.Requires = requires
	stand.Run = func(pass *analysis.Pass) (any, error) {
		own := *pass
		own.ResultOf = make(map[*analysis.Analyzer]any, len(requires))
		for i, required := range original.Requires {
			own.ResultOf[required] = pass.ResultOf[requires[i]]
		}
		return original.Run(&own)
	}
	return &stand
}

// WithoutPaths returns a copy of the analyzer whose diagnostics have no related information.
func WithoutPaths(original *analysis.Analyzer) *analysis.Analyzer {
	plain := *original
	plain.Run = func(pass *analysis.Pass) (any, error) {
		own := *pass
		own.Report = func(d analysis.Diagnostic) {
			d.Related = nil
			pass.Report(d)
		}
		return original.Run(&own)
	}
	return &plain
}
