// Package engine runs the shared analyses once per package, for all rules.
package engine

import (
	"fmt"
	"go/ast"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/handlers"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/scope"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/project"
	"github.com/problemlint/problemlint/internal/settings"
)

// Analyzer yields a *Package.
//
// It builds SSA itself: requiring buildssa would build it for every dependency, though few can matter.
var Analyzer = &analysis.Analyzer{
	Name:       "problemlintengine",
	Doc:        "summarise how a package's functions handle errors and write responses",
	Requires:   []*analysis.Analyzer{settings.Analyzer},
	Run:        run,
	ResultType: reflect.TypeFor[*Package](),
	FactTypes:  slices.Concat(flow.FactTypes, response.FactTypes, codes.FactTypes, handlers.FactTypes),
}

// Package holds the shared answers about one package.
type Package struct {
	Pass      *analysis.Pass
	Config    *settings.Settings
	Files     []*ast.File // without the test files, unless the configuration asks for them
	Types     *shape.Types
	Flow      *flow.Package
	Responses *response.Package
	Codes     *codes.Package
	Handlers  *handlers.Package

	analysed bool
	skipped  []flow.Skipped
}

// Analysed reports whether the package has answers for the rules.
func (p *Package) Analysed() bool { return p.analysed }

func run(pass *analysis.Pass) (any, error) {
	p := &Package{Pass: pass, Config: pass.ResultOf[settings.Analyzer].(*settings.Settings)}
	if party := settings.PartyOf(pass); len(pass.Files) > 0 && isRead(pass, party) {
		p.analyse(party)
	}
	return p, nil
}

// isRead reports whether the package is known by its source, and not by a table or its types.
func isRead(pass *analysis.Pass, party project.Party) bool {
	switch party {
	case project.Standard:
		return false
	case project.Dependency:
		return scope.Follows(pass.Pkg)
	default:
		// A local copy of a library keeps its table. Only the library's own authors check its source, and the runtime's never.
		lib := library.Owner(pass.Pkg.Path())
		isMainModule := party == project.Main && pass.Module != nil && pass.Module.Path != ""
		return lib == nil || isMainModule && lib.Name != library.Companion
	}
}

func (p *Package) analyse(party project.Party) {
	defer func() {
		if cause := recover(); cause != nil {
			p.skipped = append(p.skipped, flow.Skipped{
				Pos: p.Pass.Files[0].Package, Function: "package " + p.Pass.Pkg.Name(), Reason: fmt.Sprintf("the analysis panicked: %v", cause),
			})
		}
	}()
	p.Files = slices.DeleteFunc(slices.Clone(p.Pass.Files), func(file *ast.File) bool {
		return !p.Config.Tests && strings.HasSuffix(p.Pass.Fset.File(file.FileStart).Name(), "_test.go")
	})
	p.Types = shape.New(p.Config)
	// No finding can stand outside the main modules, so a helper there is judged at its callers.
	firstParty, reported := party.IsFirst(), party == project.Main
	in := flow.Input{Pass: p.Pass, Config: p.Config, Types: p.Types, SSA: p.build(firstParty), FirstParty: reported, Own: firstParty}
	in.Funcs = p.functions(in.SSA)

	p.Flow = flow.Analyze(in)
	p.Responses = response.Analyze(p.Pass, p.Types, p.Flow, reported)
	in.FirstParty = firstParty
	p.Codes = codes.Analyze(in, p.Files, p.Flow)
	p.Handlers = handlers.Analyze(in, p.Flow, p.Responses, p.Codes)
	p.analysed = firstParty
}
