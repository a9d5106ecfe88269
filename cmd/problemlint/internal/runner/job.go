package runner

import (
	"cmp"
	"encoding"
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"reflect"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/load"
	"github.com/problemlint/problemlint/internal/engine"
	rules "github.com/problemlint/problemlint/internal/suite"
)

// job runs the analyzers on one type-checked package.
type job struct {
	graph   *graph
	pkg     *load.Package
	sources []load.Source
	checked *load.Checked

	results map[*analysis.Analyzer]any // of those that succeeded
	facts   factSet
	out     *outcome
}

func newJob(g *graph, p *load.Package, sources []load.Source, checked *load.Checked) *job {
	return &job{g, p, sources, checked, map[*analysis.Analyzer]any{}, factSet{}, new(outcome)}
}

func (j *job) run() *outcome {
	suite := j.graph.suite
	for _, a := range withRequirements(suite.rootsFor(j.pkg)) {
		if err := j.runAnalyzer(a); err != nil {
			j.fail(failuref(j.pkg, "%s: %v", a.Name, err))
		}
	}
	var err error
	if j.out.Facts, err = suite.encodeFacts(j.facts); err != nil {
		j.fail(failuref(j.pkg, "%v", err))
	}
	return j.out
}

func (j *job) fail(failure Failure) {
	j.out.Failures = append(j.out.Failures, failure)
	j.out.Broken = true
}

func (j *job) runAnalyzer(a *analysis.Analyzer) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic in %s: %v", panicSite(), cause)
		}
	}()
	pass := j.newPass(a)
	for _, required := range a.Requires {
		result, ok := j.results[required]
		if !ok {
			return nil // its failure has been recorded
		}
		pass.ResultOf[required] = result
	}
	reports := j.pkg.Matched && slices.Contains(j.graph.suite.reporting, a)
	var diagnostics []analysis.Diagnostic
	if reports {
		pass.Report = func(d analysis.Diagnostic) { diagnostics = append(diagnostics, d) }
	}
	result, err := a.Run(pass)
	grades, _ := result.(rules.Grades)
	for _, d := range diagnostics {
		j.report(a, d, grades.Of(d))
	}
	if err != nil {
		return err
	}
	j.results[a] = result
	if value := reflect.ValueOf(result); !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil() {
		return nil
	}
	if source, ok := result.(interface{ Overview() engine.Overview }); ok {
		j.addOverview(source.Overview())
	}
	if payload, ok := result.(encoding.BinaryMarshaler); ok && (reports || slices.Contains(j.graph.suite.collecting, a)) {
		return j.addPayload(a, payload)
	}
	return nil
}

// panicSite names the function that panicked, when called from the deferred function that recovered.
func panicSite() string {
	var callers [32]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers[:])])
	for {
		if frame, more := frames.Next(); !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return frame.Function
		}
	}
}

func (j *job) newPass(a *analysis.Analyzer) *analysis.Pass {
	own := j.checked.Types
	factsOf := func(pkg *types.Package) factSet {
		if pkg == own {
			return j.facts
		}
		return j.graph.factsOf(pkg)
	}
	export := func(obj types.Object, fact analysis.Fact) {
		kind := reflect.TypeOf(fact)
		if obj != nil && obj.Pkg() != own || !slices.Contains(j.graph.suite.factTypes, kind) {
			panic(fmt.Sprintf("cannot export a fact of type %T about %v", fact, obj))
		}
		j.facts[factKey{obj, kind}] = fact
	}
	return &analysis.Pass{
		Analyzer:   a,
		Fset:       j.graph.checker.Fset,
		Files:      j.checked.Files,
		Pkg:        own,
		TypesInfo:  j.checked.Info,
		TypesSizes: j.graph.checker.Sizes,
		Module:     cmp.Or(j.pkg.Module, new(analysis.Module)),
		ResultOf:   make(map[*analysis.Analyzer]any, len(a.Requires)),
		Report:     func(analysis.Diagnostic) {},
		ReadFile:   j.readFile,

		ImportObjectFact:  func(obj types.Object, ptr analysis.Fact) bool { return factsOf(obj.Pkg()).get(obj, ptr) },
		ImportPackageFact: func(pkg *types.Package, ptr analysis.Fact) bool { return factsOf(pkg).get(nil, ptr) },
		ExportObjectFact:  export,
		ExportPackageFact: func(fact analysis.Fact) { export(nil, fact) },
		// What these return differs between drivers, so no rule may depend on them.
		AllObjectFacts:  func() []analysis.ObjectFact { panic("AllObjectFacts is not supported") },
		AllPackageFacts: func() []analysis.PackageFact { panic("AllPackageFacts is not supported") },
	}
}

// readFile gives the text that was parsed and hashed, whatever is on disk by now.
func (j *job) readFile(name string) ([]byte, error) {
	for _, source := range j.sources {
		if source.Name == name {
			return slices.Clone(source.Text), nil
		}
	}
	return nil, &fs.PathError{Op: "read", Path: name, Err: fs.ErrNotExist}
}

func (j *job) report(a *analysis.Analyzer, d analysis.Diagnostic, grade rules.Grade) {
	finding := Finding{
		Rule: a.Name, Category: d.Category, Message: d.Message, URL: cmp.Or(d.URL, a.URL), Package: j.pkg.Path,
		Severity: grade.Severity, Cause: grade.Cause,
	}
	finding.Start, finding.End = j.span(d.Pos, d.End)
	for _, related := range d.Related {
		if start, end := j.span(related.Pos, related.End); start.File != "" {
			finding.Path = append(finding.Path, Step{start, end, related.Message})
		}
	}
	for _, suggested := range d.SuggestedFixes {
		fix := Fix{Message: suggested.Message}
		for _, edit := range suggested.TextEdits {
			start, end := j.position(edit.Pos), j.position(cmp.Or(edit.End, edit.Pos))
			if start.File == "" || start.File != end.File || start.Offset > end.Offset {
				panic(fmt.Sprintf("the fix %q has an edit with no valid range", suggested.Message))
			}
			fix.Edits = append(fix.Edits, Edit{start.File, start.Offset, end.Offset, string(edit.NewText)})
		}
		finding.Fixes = append(finding.Fixes, fix)
	}
	j.out.Findings = append(j.out.Findings, finding)
}

func (j *job) addOverview(seen engine.Overview) {
	j.out.Handlers += seen.Handlers
	j.out.Codes += seen.Codes
	j.out.Stacks = append(j.out.Stacks, seen.Stacks...)
	for _, imported := range seen.Untabled {
		j.out.Untabled = append(j.out.Untabled, Import{imported.Framework, imported.Path, j.position(imported.Pos)})
	}
	if j.pkg.Matched {
		return // the suite reports what it skipped there, unless the configuration excludes it
	}
	for _, skipped := range seen.Skipped {
		failure := failuref(j.pkg, "skipped %s: %s", skipped.Function, skipped.Reason)
		failure.Pos = j.position(skipped.Pos)
		j.out.Failures = append(j.out.Failures, failure)
	}
}

func (j *job) addPayload(a *analysis.Analyzer, payload encoding.BinaryMarshaler) error {
	data, err := payload.MarshalBinary()
	if err != nil || len(data) == 0 {
		return err
	}
	if j.out.Payloads == nil {
		j.out.Payloads = map[string][]byte{}
	}
	j.out.Payloads[a.Name] = data
	return nil
}

// span resolves a range, which is empty if it has no end in the same file.
func (j *job) span(from, to token.Pos) (start, end Position) {
	if start, end = j.position(from), j.position(to); end.File != start.File {
		return start, start
	}
	return start, end
}

func (j *job) position(pos token.Pos) Position {
	return positionOf(j.graph.checker.Fset.PositionFor(pos, false))
}

func positionOf(p token.Position) Position { return Position{p.Filename, p.Offset, p.Line, p.Column} }
