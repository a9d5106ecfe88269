// Package handlers answers: which functions handle requests, and which one handles their errors?
package handlers

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/service"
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
	Used     []string  // the keys of the handlers and interceptors of other packages that it uses
	Custom   []string  // the frameworks for which it installs a global handler
	// Middleware lists its exported global handlers that take effect by being added to a router.
	Middleware []string

	// The rest is for the libraries whose server, handlers and hooks stand apart.
	Apps      []string // the libraries for which it builds a server
	Judged    []string // the keys of the handlers that have their finding at one of those
	Guards    []Guard  // those that it declares, and that wait to be mentioned
	Installed []Guard
	Partial   []string // the libraries for which it has an interceptor that maps the errors which it knows
	Known     []string // the sentinels and types that those test for by themselves
	Masks     []string // its interceptors and middleware that replace unknown errors, for the routes that they wrap
	Passers   []string // its error hooks that leave unknown errors to the library's default
}

func (s *Served) isEmpty() bool {
	return len(s.Handlers)+len(s.Guards)+len(slices.Concat(s.Used, s.Custom, s.Middleware, s.Apps, s.Partial, s.Masks, s.Passers)) == 0
}

// A Handler handles requests.
type Handler struct {
	FullName  string
	Name      string
	Framework string
	Key       string       // by which another package says that it uses it
	IsUsed    bool         // its own package uses it as a value, or it needs no registering
	Errors    []value.Atom // the unmapped errors that it returns or records

	Calls      Calls // those that it answers
	Intercepts bool  // it runs ahead of every operation, and only its own errors count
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
	Unanswered []Unanswered
	Operations []Operation
	Exposures  []Exposure

	in         flow.Input
	flow       *flow.Package
	responses  *response.Package
	codes      *codes.Package
	own        *Served
	used       map[string]bool // by key, in all the program
	middleware []string        // the functions that are added to a router to run around other handlers
}

// Analyze finds a package's handlers, global handlers and apps, and exports the package's fact.
func Analyze(in flow.Input, values *flow.Package, responses *response.Package, mapping *codes.Package) *Package {
	p := &Package{in: in, flow: values, responses: responses, codes: mapping, own: &Served{Path: in.Pass.Pkg.Path()}}
	p.importPrograms()
	p.Packages = append(p.Packages, p.own)
	p.findOperations()
	p.findHandlers()
	p.findUses()
	p.findGlobals()
	p.findApps()
	p.judge()
	p.findExposures()

	fact := p.Program
	if p.own.isEmpty() {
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
	for _, fn := range p.flow.Funcs {
		p.Serves = p.Serves || slices.ContainsFunc(fn.Calls, func(c *flow.Call) bool {
			return c.Known != nil && (c.Known.Route != nil || c.Known.Result == library.NewApp)
		})
		for _, h := range p.handlersIn(fn) {
			p.Serves, p.Handlers = true, append(p.Handlers, h)
			if len(h.Errors) > 0 {
				p.own.Handlers = append(p.own.Handlers, h.Handler)
			}
		}
	}
}

// handlersIn returns fn as a handler, once for each library that answers for its errors.
func (p *Package) handlersIn(fn *flow.Func) []*Local {
	var all []*Local
	ts, sig := p.in.Types, fn.SSA.Signature
	isOnlyCalled := !fn.IsValue && !fn.IsExported() && len(fn.Callers) > 0
	switch {
	case fn.IsErrorHook() && fn.Roles != nil:
	case fn.Intercepts != nil:
		h := p.local(fn, fn.Intercepts)
		h.Intercepts = true
		all = append(all, h)
	case fn.Roles != nil:
		for _, role := range fn.Roles {
			h := p.local(fn, role.Library)
			h.Key, h.IsUsed, h.Calls = cmp.Or(role.Key, h.Key), role.Key == "", callsOf(role.Library, fn)
			all = append(all, h)
		}
	case ts.IsHandler(sig) && !isOnlyCalled:
		all = append(all, p.local(fn, ts.Framework(sig)))
	}
	// httpx.Error(w, err) hands the error to its own library, from whatever function.
	for _, call := range fn.Calls {
		isItsLibrary := func(h *Local) bool { return h.Framework == call.Known.Library.Name }
		records := call.Known != nil && isDetachedRecord(call.Known)
		if records && !fn.IsGenerated && !slices.ContainsFunc(all, isItsLibrary) {
			h := newLocal(fn, call.Known.Library)
			h.IsUsed = true
			h.addRecords(call.Known.Library)
			all = append(all, h)
		}
	}
	return all
}

func isDetachedRecord(known *library.Func) bool { return known.Records != 0 && known.Library.Detached }

func newLocal(fn *flow.Func, lib *library.Library) *Local {
	return &Local{Func: fn, Handler: Handler{FullName: fn.FullName, Name: fn.Name, Framework: lib.Name, Key: lib.Name + " " + fn.FullName, IsUsed: fn.IsValue}}
}

func (p *Package) local(fn *flow.Func, lib *library.Library) *Local {
	h := newLocal(fn, lib)
	if result := p.in.Types.ErrorResult(fn.SSA.Signature); result >= 0 {
		for _, ret := range fn.Returns {
			if !p.returnsOperation(fn, ret.Instr.Results[result]) {
				h.addExit(ret.Instr, Unmapped(ret.Values[result], lib))
			}
		}
	}
	h.addRecords(lib)
	return h
}

// returnsOperation reports whether err is the result of another operation of fn's server, which has the finding:
//
//	return s.Show(ctx, in)
func (p *Package) returnsOperation(fn *flow.Func, err ssa.Value) bool {
	if part, ok := err.(*ssa.Extract); ok {
		err = part.Tuple
	}
	call := p.flow.CallAt(err.Pos())
	if call == nil || call.Local == nil || call.Local == fn || fn.Roles == nil {
		return false
	}
	return slices.ContainsFunc(call.Local.Roles, func(role service.Role) bool { return role.Library == fn.Roles[0].Library })
}

// addRecords adds the calls that hand an error to lib's global handler, or to one that serves any framework.
func (h *Local) addRecords(lib *library.Library) {
	for _, call := range h.Func.Calls {
		if call.Known == nil || call.Known.Records == 0 || hasOptions(call) { // httpx.Error(w, err, answer) leaves it to answer
			continue
		}
		err := call.Arg(call.Known.Records)
		if !isDetachedRecord(call.Known) {
			h.addExit(call.Instr, Unmapped(err, lib))
		} else if call.Known.Library == lib {
			h.addExit(call.Instr, append(Unmapped(err, lib), err.Filter(isUnknownParam).All()...))
		}
	}
}

// isUnknownParam reports whether a is an error that was passed in, and that no test has singled out.
func isUnknownParam(a value.Atom) bool {
	return a.Kind == value.Param && a.Has(value.AsError) && !a.Has(value.Sorted|value.Sendable|value.Public)
}

func (h *Local) addExit(instr ssa.Instruction, errs []value.Atom) {
	// What a deferred recovery assigns shows at every return, and is one fault.
	errs = slices.DeleteFunc(errs, func(a value.Atom) bool { return isOfPanic(a) && slices.Contains(h.Errors, a) })
	if len(errs) > 0 {
		h.Exits, h.Errors = append(h.Exits, Exit{instr, errs}), value.Of(slices.Concat(h.Errors, errs)...).All()
	}
}

func isOfPanic(a value.Atom) bool { return a.Kind == value.Panic || a.Kind == value.Stack }

// Unmapped returns the atoms of err that are neither API errors, input errors, nor the outcome of writing the response.
func Unmapped(err *value.Value, lib *library.Library) []value.Atom {
	isInput := slices.ContainsFunc(err.All(), func(a value.Atom) bool { return a.Has(value.Complaint) && a.Kind != value.Unknown })
	var atoms []value.Atom
	for _, a := range slices.Concat(err.All(), printedCauses(err, lib)) {
		switch {
		case a.Has(value.Safe | value.Public), a.Has(value.Sendable) && lib.Default.Relays, a.Has(value.Escorted) && lib.Default.Unwraps:
		case a.Has(value.Complaint):
			if !isInput {
				atoms = append(atoms, a)
			}
		case a.Kind == value.Failure, a.Kind == value.Sentinel, a.Kind == value.Typed, a.Kind == value.Made && a.Has(value.Returned), isOfPanic(a):
			atoms = append(atoms, a)
		}
	}
	return atoms
}

// printedCauses returns the failures in the text of an API error, if lib sends that text whatever the error is:
//
//	func (e refusal) Error() string { return e.cause.Error() }
func printedCauses(err *value.Value, lib *library.Library) []value.Atom {
	text, _ := err.Listed(value.Message)
	if !lib.Default.PrintsAll() || !err.Has(func(a value.Atom) bool { return a.Has(value.Safe) && !a.Has(value.Foreign) }) {
		return nil
	}
	return text.Filter(func(a value.Atom) bool { return a.Kind == value.Failure }).All()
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
