package codebranch

import (
	_ "embed"
	"fmt"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/report"
)

//go:embed doc.go
var doc string

// Analyzer is the codebranch rule.
var Analyzer = report.Rule("codebranch", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, handler := range p.Handlers.Globals {
		lastLine := 0 // case errors.Is(err, A), errors.Is(err, B) is one branch
		for _, test := range handler.Tests {
			if line := p.Pass.Fset.Position(test.Node.Pos()).Line; test.IsBranch() && line != lastLine {
				lastLine = line
				f := engine.AtNode(test.Node,
					"the global error handler singles out %s, so each new error needs an edit here; move the case to a mapper", subject(test))
				f.Cause = "branches of the global handler single out a domain error"
				found = append(found, f)
			}
		}
	}
	return found
}

func subject(test codes.Test) string {
	switch test.Kind {
	case codes.TestsCode:
		return "the code " + test.Name
	case codes.TestsPrefix:
		return fmt.Sprintf("the code prefix %q", test.Name)
	case codes.TestsText:
		return fmt.Sprintf("the error text %q", test.Name)
	case codes.TestsSentinel:
		return "the sentinel " + test.Name
	default:
		return "the error type " + test.Name
	}
}
