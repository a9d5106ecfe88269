// Package handlers answers: which functions handle requests, and which one handles their errors?
package handlers

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// FactTypes are the facts that Analyze imports and exports.
var FactTypes = []analysis.Fact{new(Program)}

// Program is the fact about a package and all that it imports.
type Program struct {
	Packages []*Served // those that have anything to say
	Serves   bool      // some package has a handler
}

// AFact implements analysis.Fact.
func (*Program) AFact() {}

// Served is what one package adds to a program.
type Served struct {
	Path     string
	Handlers []Handler // those that pass on errors which nobody has mapped
	Used     []string  // the handlers of other packages that it uses as values
	Custom   []string  // the frameworks for which it installs a global handler
	// Middleware lists its exported global handlers that take effect by being added to a router.
	Middleware []string
}

// A Handler handles requests.
type Handler struct {
	FullName  string
	Name      string
	Framework string
	IsUsed    bool         // its own package uses it as a value
	Errors    []value.Atom // the unmapped errors that it returns or records
}

// Local is a handler of the package that is being analysed.
type Local struct {
	Handler
	Func  *flow.Func
	Exits []Exit
}

// An Exit is a place where a handler passes on an error that nobody has mapped.
type Exit struct {
	Instr  ssa.Instruction // a return, or a call that records the error
	Errors []value.Atom
}

// Package holds the handlers that one package sees.
type Package struct {
	Program
	Handlers   []*Local
	Globals    []*Global
	Installs   []Install
	Apps       []*App
	Operations []Operation
	Exposures  []Exposure

	in         flow.Input
	flow       *flow.Package
	responses  *response.Package
	codes      *codes.Package
	own        *Served
	middleware []string // the functions that are added to a router to run around other handlers
}

// Analyze finds a package's handlers, global handlers and apps, and exports the package's fact.
func Analyze(in flow.Input, values *flow.Package, responses *response.Package, mapping *codes.Package) *Package {
	p := &Package{in: in, flow: values, responses: responses, codes: mapping, own: &Served{Path: in.Pass.Pkg.Path()}}
	p.importPrograms()
	p.Packages = append(p.Packages, p.own)
	p.findOperations()
	p.findHandlers()
	p.findGlobals()
	p.findApps()
	p.findExposures()

	fact := p.Program
	if own := p.own; len(own.Handlers)+len(own.Used)+len(own.Custom)+len(own.Middleware) == 0 {
		fact.Packages = fact.Packages[:len(fact.Packages)-1]
	}
	if in.FirstParty && (fact.Serves || len(fact.Packages) > 0) {
		in.Pass.ExportPackageFact(&fact)
	}
	return p
}

func (p *Package) importPrograms() {
	imports := slices.SortedFunc(slices.Values(p.in.Pass.Pkg.Imports()), func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	seen := map[string]bool{}
	for _, imported := range imports {
		var program Program
		if !p.in.Pass.ImportPackageFact(imported, &program) {
			continue
		}
		p.Serves = p.Serves || program.Serves
		for _, served := range program.Packages {
			if !seen[served.Path] {
				seen[served.Path] = true
				p.Packages = append(p.Packages, served)
			}
		}
	}
}

func (p *Package) findHandlers() {
	ts := p.in.Types
	unmapped := map[string]bool{}
	for _, served := range p.Packages {
		for _, h := range served.Handlers {
			unmapped[h.FullName] = !h.IsUsed
		}
	}
	for _, fn := range p.flow.Funcs {
		for _, ref := range fn.Refs {
			if unmapped[ref.FullName] {
				p.own.Used, unmapped[ref.FullName] = append(p.own.Used, ref.FullName), false
			}
		}
		p.Serves = p.Serves || slices.ContainsFunc(fn.Calls, func(c *flow.Call) bool {
			return c.Known != nil && (c.Known.Route != nil || c.Known.Result == library.NewApp)
		})
		sig := fn.SSA.Signature
		isOnlyCalled := !fn.IsValue && !fn.IsExported() && len(fn.Callers) > 0
		if !ts.IsHandler(sig) || isOnlyCalled {
			continue
		}
		h := p.local(fn, ts.Framework(sig))
		p.Serves, p.Handlers = true, append(p.Handlers, h)
		if len(h.Errors) > 0 {
			p.own.Handlers = append(p.own.Handlers, h.Handler)
		}
	}
}

func (p *Package) local(fn *flow.Func, lib *library.Library) *Local {
	h := &Local{Func: fn, Handler: Handler{FullName: fn.FullName, Name: fn.Name, Framework: lib.Name, IsUsed: fn.IsValue}}
	var all *value.Value
	exit := func(instr ssa.Instruction, err *value.Value) {
		if errs := Unmapped(err); len(errs) > 0 {
			h.Exits, all = append(h.Exits, Exit{instr, errs}), all.Plus(errs...)
		}
	}
	if result := p.in.Types.ErrorResult(fn.SSA.Signature); result >= 0 {
		for _, ret := range fn.Returns {
			exit(ret.Instr, ret.Values[result])
		}
	}
	for _, call := range fn.Calls {
		if call.Known != nil && call.Known.Records != 0 {
			exit(call.Instr, call.Arg(call.Known.Records))
		}
	}
	h.Errors = all.All()
	return h
}

// Unmapped returns the atoms of err that are neither API errors, input errors, nor the outcome of writing the response.
func Unmapped(err *value.Value) []value.Atom {
	isInput := slices.ContainsFunc(err.All(), func(a value.Atom) bool { return a.Has(value.Complaint) && a.Kind != value.Unknown })
	var atoms []value.Atom
	for _, a := range err.All() {
		switch {
		case a.Has(value.Safe | value.Public):
		case a.Has(value.Complaint):
			if !isInput {
				atoms = append(atoms, a)
			}
		case a.Kind == value.Failure, a.Kind == value.Sentinel, a.Kind == value.Typed, a.Kind == value.Made && a.Has(value.Returned), a.Kind == value.Panic:
			atoms = append(atoms, a)
		}
	}
	return atoms
}

// Remote returns the handlers of other packages that the program uses and that pass on unmapped errors.
func (p *Package) Remote() []Handler {
	used := map[string]bool{}
	for _, served := range p.Packages {
		for _, name := range served.Used {
			used[name] = true
		}
	}
	var remote []Handler
	for _, served := range p.Packages {
		for _, h := range served.Handlers {
			if served != p.own && (h.IsUsed || used[h.FullName]) {
				remote = append(remote, h)
			}
		}
	}
	return remote
}

// An Operation is a handler without a context, whose returned errors the library that registers it answers.
type Operation struct {
	Call   *flow.Call
	Name   string
	Local  *Local       // nil if another package declares it
	Errors []value.Atom // if another package declares it
}

func (p *Package) findOperations() {
	for call := range p.calls(func(known *library.Func) bool { return known.Hook == library.Operation }) {
		handler := call.Arg(call.Known.HookAt)
		for _, name := range handler.Names(value.Func) {
			op := Operation{Call: call, Name: shape.Short(name)}
			if fn := p.flow.Named(name); fn != nil {
				op.Local = p.local(fn, call.Known.Library)
			} else {
				op.Errors = Unmapped(handler.Field(value.Result))
			}
			p.Operations = append(p.Operations, op)
		}
	}
}

// calls yields the package's calls to library functions that match.
func (p *Package) calls(match func(*library.Func) bool) func(func(*flow.Call) bool) {
	return func(yield func(*flow.Call) bool) {
		for _, fn := range p.flow.Funcs {
			for _, call := range fn.Calls {
				if call.Known != nil && match(call.Known) && !yield(call) {
					return
				}
			}
		}
	}
}

// FuncsIn returns the full names of the functions in the values, of those in a list, and of those that they wrap.
func FuncsIn(values ...*value.Value) []string {
	var names []string
	for _, v := range values {
		for _, element := range []*value.Value{v, v.Field(value.Elements)} {
			captured, _ := element.Listed(value.Captured)
			names = slices.Concat(names, element.Names(value.Func), captured.Names(value.Func))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
