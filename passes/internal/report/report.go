// Package report decides whether a finding is shown.
package report

import (
	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/passes/config"
	"github.com/problemlint/problemlint/passes/internal/engine"
)

// Rule returns the analyzer of the rule that check implements.
// docFile is the text of the rule's doc.go.
func Rule(name, docFile string, check func(*engine.Package) []analysis.Diagnostic) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:     name,
		Doc:      docFile,
		Requires: []*analysis.Analyzer{config.Analyzer, engine.Analyzer},
		Run: func(pass *analysis.Pass) (any, error) {
			pkg := pass.ResultOf[engine.Analyzer].(*engine.Package)
			if !pkg.Analysed() {
				return nil, nil
			}
			for _, d := range check(pkg) {
				pass.Report(d)
			}
			return nil, nil
		},
	}
}
