// Package report decides whether a finding is shown.
//
// It all happens inside the analyzers, so that every driver shows the same findings. For the same reason
// a failure is a diagnostic: it is the one thing that every driver shows, and shows again from its cache.
package report

import (
	"cmp"
	"fmt"
	"go/token"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/suite"
)

// Rule returns the analyzer of the rule that check implements.
// docFile is the text of the rule's doc.go.
func Rule(name, docFile string, check func(*engine.Package) []engine.Finding) *analysis.Analyzer {
	doc, err := ruleset.ExtractDoc(name, docFile)
	if err != nil {
		panic(err)
	}
	return &analysis.Analyzer{
		Name:       name,
		Doc:        doc,
		Requires:   []*analysis.Analyzer{engine.Analyzer, viewAnalyzer},
		ResultType: reflect.TypeFor[suite.Grades](),
		Run: func(pass *analysis.Pass) (any, error) {
			pkg := pass.ResultOf[engine.Analyzer].(*engine.Package)
			v := pass.ResultOf[viewAnalyzer].(*view)
			grades := v.run(name, pass.Report, func() ([]engine.Finding, bool) {
				if !pkg.Analysed() {
					return nil, true
				}
				return check(pkg), len(pkg.Skipped()) == 0
			})
			v.reportShared(pass.Report, pkg.Skipped())
			return grades, nil
		},
	}
}

// run reports what check finds and the settings let through, and returns its grades. check also says whether it saw all the code.
func (v *view) run(rule string, report func(analysis.Diagnostic), check func() (found []engine.Finding, whole bool)) suite.Grades {
	if v.settings.Err != nil || !v.settings.Enabled(rule) {
		return nil
	}
	// Drivers run rules side by side, and the engine works out some answers on first use.
	v.mu.Lock()
	defer v.mu.Unlock()

	found, whole, err := guard(check)
	if err != nil {
		report(notice(v.anchor(), ruleset.Unchecked, fmt.Sprintf("rule %s could not check package %s: %v", rule, v.path, err)))
		return nil
	}
	for i := range found {
		found[i].Severity = cmp.Or(found[i].Severity, ruleset.SeverityOf(rule))
	}
	found = slices.DeleteFunc(inOrder(found), func(d engine.Finding) bool {
		return v.ignored(rule, d.Pos) || !v.shows(rule, d.Pos)
	})
	// Severity is asked last, so that a milder finding still uses its directive and its baseline entry.
	grades := suite.Grades{}
	for _, d := range v.unfrozen(rule, found) {
		if v.admits(d.Severity) {
			d.Category, d.Message = rule, ruleset.Label(d.Message, rule)
			grades.Set(d.Diagnostic, suite.Grade{Severity: d.Severity, Cause: d.Cause})
			report(d.Diagnostic)
		}
	}
	if whole {
		v.reportUnused(rule, report)
	}
	return grades
}

func guard(check func() ([]engine.Finding, bool)) (found []engine.Finding, whole bool, err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("internal error in %s: %v", panicSite(), value)
		}
	}()
	found, whole = check()
	return found, whole, nil
}

// inOrder sorts findings within each file, and keeps the gravest of repeats.
func inOrder(found []engine.Finding) []engine.Finding {
	slices.SortStableFunc(found, func(a, b engine.Finding) int {
		return cmp.Or(cmp.Compare(a.Pos, b.Pos), cmp.Compare(a.Message, b.Message), cmp.Compare(b.Severity, a.Severity))
	})
	return slices.CompactFunc(found, func(a, b engine.Finding) bool { return a.Pos == b.Pos && a.Message == b.Message })
}

// unfrozen returns the findings that are not in the baseline, ordered by file name.
func (v *view) unfrozen(rule string, found []engine.Finding) []engine.Finding {
	// Files are parsed in parallel, so the order of their positions is chance.
	slices.SortStableFunc(found, func(a, b engine.Finding) int {
		return cmp.Compare(v.position(a.Pos).Filename, v.position(b.Pos).Filename)
	})
	frozen := v.settings.Baseline
	if frozen == nil || len(found) == 0 {
		return found
	}
	entries := make([]baseline.Entry, len(found))
	for i, d := range found {
		start := v.position(d.Pos)
		entries[i] = frozen.Entry(start.Filename, v.places.Locate(start), rule, d.Message)
	}
	var fresh []engine.Finding
	for i, entry := range frozen.Match(entries) {
		if entry < 0 {
			fresh = append(fresh, found[i])
		}
	}
	return fresh
}

func notice(pos token.Pos, category, message string) analysis.Diagnostic {
	return analysis.Diagnostic{Pos: pos, Category: category, Message: ruleset.Label(message, category)}
}
