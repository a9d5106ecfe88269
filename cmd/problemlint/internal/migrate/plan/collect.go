package plan

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"go/token"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/convention"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/suite"
)

const collectorPrefix = "migrate_"

// A change is an [edits.Change] with its positions resolved.
type change struct {
	edits.Terms
	Pos   runner.Position
	End   int // the offset at which its span ends
	Edits []runner.Edit

	pkg string
}

// A draft is the changes of one package.
type draft struct {
	Problems string
	Changes  []*change
}

// MarshalBinary makes the draft a payload.
func (d *draft) MarshalBinary() ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(payload(*d))
	return data.Bytes(), err
}

// A payload is a draft without the method, which gob would call.
type payload draft

// Collector returns the analyzer that drafts each package's changes, for the findings of the default profile.
// problems is the import path of the package that has the service's handler.
func Collector(problems string, authored Authored) *analysis.Analyzer {
	rules := suite.Combine(slices.DeleteFunc(analyzers.Rules(), func(rule *analysis.Analyzer) bool { return ruleset.Profile(rule.Name) != ruleset.Default }))
	return &analysis.Analyzer{
		// The cache knows an analyzer by its name.
		Name:       fmt.Sprintf("%s%x", collectorPrefix, sha256.Sum256(fmt.Append(nil, problems, authored))),
		Doc:        "draft the edits that send a package's errors through the runtime",
		Requires:   rules.Requires,
		ResultType: reflect.TypeFor[*draft](),
		Run: func(pass *analysis.Pass) (any, error) {
			p := pass.ResultOf[engine.Analyzer].(*engine.Package)
			if !p.Analysed() || p.Config.Err != nil {
				return (*draft)(nil), p.Config.Err
			}
			var findings []analysis.Diagnostic
			quiet := *pass
			quiet.Report = func(d analysis.Diagnostic) { findings = append(findings, d) }
			if _, err := rules.Run(&quiet); err != nil {
				return nil, err
			}
			d := &draft{Problems: problems}
			for _, c := range edits.Migrate(p, findings, problems, authored) {
				c.Members = withoutStack(c, findings)
				d.Changes = append(d.Changes, resolve(pass.Fset, c))
			}
			return d, nil
		},
	}
}

// withoutStack returns the old members of c, less any that held a stack. Every problem would repeat its detail there.
func withoutStack(c edits.Change, findings []analysis.Diagnostic) []edits.Member {
	sendsStack := slices.ContainsFunc(findings, func(f analysis.Diagnostic) bool { return f.Category == "stacktrace" && c.Pos <= f.Pos && f.Pos < c.End })
	return slices.DeleteFunc(slices.Clone(c.Members), func(m edits.Member) bool {
		return sendsStack && m.Holds == edits.Detail && !convention.Message.Matches(m.Name)
	})
}

func resolve(fset *token.FileSet, c edits.Change) *change {
	at := positionOf(fset, c.Pos)
	resolved := &change{Terms: c.Terms, Pos: at, End: positionOf(fset, c.End).Offset}
	for _, edit := range c.Edits {
		resolved.Edits = append(resolved.Edits, runner.Edit{File: at.File, Start: positionOf(fset, edit.Pos).Offset, End: positionOf(fset, edit.End).Offset, NewText: string(edit.NewText)})
	}
	return resolved
}

func positionOf(fset *token.FileSet, pos token.Pos) runner.Position {
	at := fset.PositionFor(pos, false)
	return runner.Position{File: at.Filename, Offset: at.Offset, Line: at.Line, Column: at.Column}
}

// read returns the changes that the collector drafted, and the import path that it was given.
// A package that is only imported changes only as far as another needs it to.
func read(result runner.Result) (changes []*change, problems string, err error) {
	for _, pkg := range result.Packages {
		for name, data := range pkg.Payloads {
			if !strings.HasPrefix(name, collectorPrefix) {
				continue
			}
			var d payload
			if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&d); err != nil {
				return nil, "", fmt.Errorf("%s: reading its changes: %w", pkg.Path, err)
			}
			for _, c := range d.Changes {
				if c.pkg, problems = pkg.Path, d.Problems; pkg.Matched || c.For != "" {
					changes = append(changes, c)
				}
			}
		}
	}
	return changes, problems, nil
}
