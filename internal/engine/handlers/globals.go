package handlers

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Global is a function that answers for other handlers' errors, or a helper that it hands the writer to.
type Global struct {
	*flow.Func
	Tests []codes.Test
}

// An Install is a place where a project's own global handler takes charge of a framework's errors.
type Install struct {
	Instr     ssa.Instruction
	Framework string
	Handlers  []string // if it takes charge of only these, their full names
}

func (p *Package) findGlobals() {
	var adapters []string
	for _, fn := range p.flow.Funcs {
		switch lib := p.in.Types.Framework(fn.SSA.Signature); {
		case fn.Intercepts != nil:
		case fn.Object() != nil && p.in.Config.GlobalHandlers.Has(fn.Object()), p.isCentral(fn):
			p.addGlobal(fn)
		case lib != nil && p.answersForOthers(fn):
			p.addGlobal(fn)
			adapters = append(adapters, fn.FullName)
			if lib.Default != (library.Default{}) && !fn.IsGenerated && !p.passesErrorsOn(fn) {
				p.own.Custom = append(p.own.Custom, lib.Name)
			}
		}
	}
	p.findHooks()
	p.findInterceptors()
	p.own.Middleware = adapters
	p.findRouted()
}

// isCentral reports whether fn is a writeError(w, err) that several handlers call, or may call from other packages.
func (p *Package) isCentral(fn *flow.Func) bool {
	sig := fn.SSA.Signature
	if p.in.Types.Framework(sig) == nil || p.in.Types.ErrorParam(sig) < 0 || !p.responses.Of(fn).Responds() {
		return false
	}
	callers := map[*flow.Func]bool{fn: true}
	for _, call := range fn.Callers {
		callers[call.In] = true
	}
	return len(callers)-1 > 1 || fn.IsExported() || fn.IsValue
}

// answersForOthers reports whether fn turns the error of the handlers that it runs into a response.
func (p *Package) answersForOthers(fn *flow.Func) bool {
	if fn.ReadsRecorded != nil {
		return p.responses.Of(fn).Responds()
	}
	return fn.Delegates() && slices.ContainsFunc(fn.Calls, func(call *flow.Call) bool { return p.handsOver(call) || p.failsAfter(call) })
}

// handsOver reports whether call gives the response and another handler's error to a helper that answers or records it:
//
//	writeError(w, handle(w, r))
func (p *Package) handsOver(call *flow.Call) bool {
	isHelper := p.in.Types.Framework(call.Signature) != nil && !p.in.Types.IsHandler(call.Signature)
	if !isHelper || !slices.ContainsFunc(call.Args, func(v *value.Value) bool { return v.May(value.Delegated) }) {
		return false
	}
	if call.Local != nil {
		return p.responses.Of(call.Local).Responds()
	}
	return call.Summary != nil || call.Known != nil && call.Known.Records != 0
}

// failsAfter reports whether call runs another handler, and a branch after it sends an error:
//
//	if err := handle(w, r); err != nil {
//		http.Error(w, "failed", 500)
//	}
func (p *Package) failsAfter(call *flow.Call) bool {
	f, block := p.responses.Of(call.In), call.Instr.Block()
	if f == nil || !call.Delegated() {
		return false
	}
	for site, status := range f.Statuses {
		if mayFail(status) && block != site.Block() && block.Dominates(site.Block()) {
			return true
		}
	}
	return false
}

// mayFail reports whether status may be an error's. Middleware that turns a signal into a success answers for no error.
func mayFail(status *value.Value) bool {
	return response.MayBeError(status) || len(status.Ints()) == 0 && !status.Only(value.Zero)
}

// passesErrorsOn reports whether fn may return the failure of the handlers that it runs.
func (p *Package) passesErrorsOn(fn *flow.Func) bool {
	return slices.ContainsFunc(fn.Returns, func(ret flow.Return) bool { return len(ret.Values) == 1 && ret.Values[0].May(value.Delegated) })
}

func (p *Package) addGlobal(fn *flow.Func) {
	if slices.ContainsFunc(p.Globals, func(g *Global) bool { return g.Func == fn }) {
		return
	}
	g := &Global{Func: fn}
	p.Globals = append(p.Globals, g)
	if syntax := fn.SSA.Syntax(); syntax != nil {
		g.Tests = slices.DeleteFunc(p.codes.Tests(syntax), func(t codes.Test) bool {
			return p.isInMapperLiteral(t.Node, fn) || p.precedesHandler(t.Node, fn)
		})
	}
	for _, call := range fn.Calls {
		takesWriter := slices.ContainsFunc(call.Operands, func(v ssa.Value) bool { return p.in.Types.Is(v.Type(), shape.Responds) })
		if takesWriter && p.responses.Of(call.Local).Responds() && !p.in.Types.IsHandler(call.Signature) {
			p.addGlobal(call.Local)
		}
	}
}

// precedesHandler reports whether node stands in an adapter before it runs a handler, and so is about the adapter's own work.
func (p *Package) precedesHandler(node ast.Node, fn *flow.Func) bool {
	first := slices.IndexFunc(fn.Calls, (*flow.Call).Delegated)
	return first >= 0 && node.End() < fn.Calls[first].Instr.Pos() && p.flow.Enclosing(node.Pos()) == fn
}

// isInMapperLiteral reports whether node stands in a function literal inside fn that writes nothing.
func (p *Package) isInMapperLiteral(node ast.Node, fn *flow.Func) bool {
	inner := p.flow.Enclosing(node.Pos())
	return inner != nil && inner != fn && !p.responses.Of(inner).Responds()
}

// findRouted notes the middleware, and the routes through which an adapter or a middleware takes charge of errors.
func (p *Package) findRouted() {
	var adapters []string
	for _, served := range p.Packages {
		adapters = append(adapters, served.Middleware...)
	}
	for call := range p.calls(func(known *library.Func) bool { return known.Route != nil }) {
		names := FuncsIn(call.Args...)
		isAdapter := func(name string) bool { return slices.Contains(adapters, name) }
		if call.Known.Route.Middleware {
			p.middleware = append(p.middleware, names...)
			if slices.ContainsFunc(names, isAdapter) {
				p.Installs = append(p.Installs, Install{Instr: call.Instr, Framework: call.Known.Library.Name})
			}
			continue
		}
		if chain, _ := call.Arg(library.Last).Elems(); len(chain) > 1 { // router.DELETE("/orders", authorize, remove)
			p.middleware = append(p.middleware, FuncsIn(chain[:len(chain)-1]...)...)
		}
		for _, arg := range call.Args {
			for _, name := range arg.Names(value.Concrete) {
				names = append(names, "("+name+").ServeHTTP", "(*"+name+").ServeHTTP")
			}
		}
		if slices.ContainsFunc(names, isAdapter) {
			p.Installs = append(p.Installs, Install{Instr: call.Instr, Handlers: names})
		}
	}
}

// IsCustom reports whether the program installs a global handler of its own for a framework.
func (p *Package) IsCustom(framework string) bool {
	return slices.ContainsFunc(p.Packages, func(s *Served) bool { return slices.Contains(s.Custom, framework) })
}
