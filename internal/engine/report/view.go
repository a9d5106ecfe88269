package report

import (
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"reflect"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/settings"
)

var viewAnalyzer = &analysis.Analyzer{
	Name:       "problemlintview",
	Doc:        "find out which problemlint findings a package shows",
	Requires:   []*analysis.Analyzer{settings.Analyzer},
	Run:        func(pass *analysis.Pass) (any, error) { return newView(pass), nil },
	ResultType: reflect.TypeFor[*view](),
}

// A view is what all rules share about showing the findings of one package.
type view struct {
	path     string
	fset     *token.FileSet
	settings *settings.Settings
	files    []*file

	shared sync.Once
	mu     sync.Mutex // guards places and the directives' marks
	places baseline.Locator
}

type file struct {
	settings.Origin
	syntax     *ast.File
	directives []*directive
}

func newView(pass *analysis.Pass) *view {
	v := &view{path: pass.Pkg.Path(), fset: pass.Fset, settings: pass.ResultOf[settings.Analyzer].(*settings.Settings)}
	for _, syntax := range pass.Files {
		v.files = append(v.files, &file{settings.OriginOf(pass.Fset, syntax), syntax, parseDirectives(pass.Fset, syntax)})
	}
	return v
}

func (f *file) isTest() bool { return strings.HasSuffix(f.Path, "_test.go") }

func (v *view) fileAt(pos token.Pos) *file {
	for _, f := range v.files {
		if f.syntax.FileStart <= pos && pos <= f.syntax.FileEnd {
			return f
		}
	}
	return nil
}

// position returns where pos is on disk.
func (v *view) position(pos token.Pos) token.Position {
	f := v.fileAt(pos)
	position := v.fset.PositionFor(pos, f.Rewritten)
	position.Filename = f.Path
	return position
}

// anchor is where to report on the package as a whole: a package clause that no driver hides, if there is one.
func (v *view) anchor() token.Pos {
	for _, f := range v.files {
		if !f.Generated && !f.isTest() {
			return f.syntax.Package
		}
	}
	return v.files[0].syntax.Package
}

// shows reports whether the file that holds pos gets diagnostics of the category.
func (v *view) shows(category string, pos token.Pos) bool {
	f := v.fileAt(pos)
	switch {
	case f == nil || f.Path == "":
		return false
	case f.isTest() && !v.settings.Tests:
		return false
	case f.Generated && !v.settings.Generated && category != ruleset.Unchecked: // generated code is still followed
		return false
	}
	return !v.settings.Excluded(f.Path, category)
}

// admits reports whether findings of the severity are passed to the driver.
func (v *view) admits(severity ruleset.Severity) bool {
	return v.settings.Unfiltered || severity >= v.settings.Severity
}

// reportShared reports what belongs to no rule. The first rule to get here does it for all.
func (v *view) reportShared(report func(analysis.Diagnostic), skipped []flow.Skipped) {
	if len(v.files) == 0 {
		return
	}
	v.shared.Do(func() {
		if v.settings.Err != nil {
			report(notice(v.anchor(), ruleset.Unchecked, v.settings.Err.Error()))
			return
		}
		v.reportMalformed(report)
		for _, s := range skipped {
			f, pos := v.fileAt(s.Pos), s.Pos
			if f != nil && f.Path != "" && !v.shows(ruleset.Unchecked, pos) {
				continue
			}
			if f == nil || f.Generated {
				pos = v.anchor()
			}
			report(notice(pos, ruleset.Unchecked, fmt.Sprintf("%s was not checked: %s", s.Function, s.Reason)))
		}
	})
}

// panicSite names the function that panicked. It must be called by the deferred function that recovers.
func panicSite() string {
	callers := make([]uintptr, 32)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for {
		frame, more := frames.Next()
		if !strings.HasPrefix(frame.Function, "runtime.") || !more {
			return path.Base(frame.Function)
		}
	}
}
