// Package engine runs the shared analyses once per package, for all rules.
package engine

import (
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/overview"
	"github.com/problemlint/problemlint/passes/config"
)

// Analyzer yields a *Package.
var Analyzer = &analysis.Analyzer{
	Name:       "problemlintengine",
	Doc:        "summarise how a package's functions handle errors and write responses",
	Requires:   []*analysis.Analyzer{config.Analyzer},
	Run:        func(pass *analysis.Pass) (any, error) { return &Package{Pass: pass}, nil },
	ResultType: reflect.TypeFor[*Package](),
}

// Package holds the shared answers about one package.
type Package struct{ Pass *analysis.Pass }

// Analysed reports whether the package has answers for the rules.
func (p *Package) Analysed() bool { return true }

// Overview implements [overview.Source].
func (p *Package) Overview() overview.Package { return overview.Package{} }
