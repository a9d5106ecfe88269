// Package wiring finds where a service builds its app, and drafts the edits that put the runtime in charge there.
//
// A hook is one such place. The old handler is the function that answered for errors or panics before.
package wiring

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/settings"
)

const collectorName = "wiring"

// Wiring is what a package, or a whole module, needs.
type Wiring struct {
	Hooks   []Hook
	Blocked []Blocked
	Loggers []Logger // with how often each is called
	Habits

	Apps       []string          // the frameworks for which it builds an app
	Wired      []string          // those that it already has the runtime in charge of
	Registries []runner.Position // its calls of problem.NewHandler
	TypeTests  []runner.Position // where it tests whether a response of its own is application/json
	OwnErrors  []runner.Position // where it makes one of a framework's errors
	Routes     bool              // it has a net/http router that no middleware of its own can cover
}

// MarshalBinary makes w a payload of the runner.
func (w *Wiring) MarshalBinary() ([]byte, error) { return json.Marshal(w) }

// A Hook is a set of edits that hands errors or panics to the runtime.
type Hook struct {
	Framework string
	Pos       runner.Position
	Edits     []runner.Edit
	Imports   []fix.Import
	Replaces  []Old

	// Answers is set if the framework's errors get no answer from the runtime without it.
	Answers bool
	// TakesDefault is set if the framework's own handler has answered until now.
	TakesDefault bool
	WrapsServer  bool
}

// Old describes an old handler.
type Old struct {
	Name       string
	Start, End runner.Position // zero for a library's
	// Errors names the service's errors and codes that it singles out, each of which needs a mapper.
	Errors []string
	// Consults names the functions of other packages that it asks about an error, and that may know further ones.
	Consults []string
	// Reports names what it tells of errors, other than a log.
	Reports []string
	// Detail is the constant text of its 500, if it has one.
	Detail string
	// Obstacle says why it cannot be replaced, if that is so.
	Obstacle    string
	UsesDefault bool // it leaves some errors to the framework's own handler
	Recovers    bool // it is middleware that does nothing but answer panics
	IsExported  bool
}

// Holds reports whether the byte at offset in file is part of the old handler.
func (o Old) Holds(file string, offset int) bool {
	return file == o.Start.File && o.Start.Offset <= offset && offset < o.End.Offset
}

// Blocked is a place that keeps a framework from being wired.
type Blocked struct {
	Framework string
	Pos       runner.Position
	Reason    string
}

// Collector returns the analyzer that drafts each package's wiring to the package with the import path target.
func Collector(target string) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:       collectorName,
		Doc:        "draft the edits that put the runtime in charge of an app, through " + target,
		Requires:   []*analysis.Analyzer{engine.Analyzer},
		ResultType: reflect.TypeFor[*Wiring](),
		FactTypes:  []analysis.Fact{new(role)},
		Run: func(pass *analysis.Pass) (any, error) {
			s := &survey{Package: pass.ResultOf[engine.Analyzer].(*engine.Package), target: target, found: new(Wiring)}
			if s.Analysed() && pass.Pkg.Path() != target {
				s.run()
			}
			return s.found, nil
		},
	}
}

// A survey is the work on one package.
type survey struct {
	*engine.Package
	target string
	found  *Wiring
	files  []*ast.File // those that may be edited
}

func (s *survey) run() {
	s.files = slices.DeleteFunc(slices.Clone(s.Files), func(file *ast.File) bool {
		name := s.position(file.Package).File
		return settings.IsGenerated(file) || s.Config.Excluded(name, "") || isTest(name)
	})
	s.exportRoles()
	s.findUses()
	s.findLoggers()
	s.findTypeTests()
	s.findHabits()
	s.wireNetHTTP()
	s.wireGin()
	for _, f := range returning {
		s.wireReturning(f)
	}
}

// Build joins the drafts of the matched packages.
func Build(result runner.Result) (*Wiring, error) {
	all := new(Wiring)
	for _, pkg := range result.Packages {
		data := pkg.Payloads[collectorName]
		if data == nil {
			continue
		}
		var w Wiring
		if err := json.Unmarshal(data, &w); err != nil {
			return nil, fmt.Errorf("%s: reading its wiring: %w", pkg.Path, err)
		}
		all.Wired, all.Registries = append(all.Wired, w.Wired...), append(all.Registries, w.Registries...)
		all.TypeTests, all.Habits = append(all.TypeTests, w.TypeTests...), all.with(w.Habits)
		all.OwnErrors = append(all.OwnErrors, w.OwnErrors...)
		if pkg.Matched {
			all.Hooks, all.Blocked, all.Loggers = append(all.Hooks, w.Hooks...), append(all.Blocked, w.Blocked...), append(all.Loggers, w.Loggers...)
			all.Apps, all.Routes = append(all.Apps, w.Apps...), all.Routes || w.Routes
		}
	}
	// A server whose router is a framework's, or has our middleware, is covered from within.
	isCovered := !all.Routes && (len(all.Apps) > 0 || slices.ContainsFunc(all.Hooks, func(h Hook) bool { return !h.WrapsServer }))
	all.Hooks = slices.DeleteFunc(all.Hooks, func(h Hook) bool { return h.WrapsServer && isCovered || slices.Contains(all.Wired, h.Framework) })
	all.Blocked = slices.DeleteFunc(all.Blocked, func(b Blocked) bool { return slices.Contains(all.Wired, b.Framework) })
	return all, nil
}

// findUses notes where the runtime is in charge already.
func (s *survey) findUses() {
	for _, file := range s.files {
		for node := range ast.Preorder(file) {
			selector, ok := node.(*ast.SelectorExpr)
			if !ok {
				continue
			}
			switch key := s.key(selector); key {
			case library.CompanionHTTP + ".NewHandler":
				s.found.Registries = append(s.found.Registries, s.position(node.Pos()))
			case library.CompanionHTTP + ".Handler.Middleware":
				s.found.Wired = append(s.found.Wired, library.NetHTTP)
			case gin.Adapter() + ".Install", s.target + ".Install":
				s.found.Wired = append(s.found.Wired, gin.Name)
			default:
				if i := slices.IndexFunc(returning, func(f *Framework) bool { return key == f.Adapter()+".ErrorHandler" }); i >= 0 {
					s.found.Wired = append(s.found.Wired, returning[i].Name)
				}
			}
		}
	}
}
