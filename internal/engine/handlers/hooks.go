package handlers

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Guard is an interceptor that replaces the errors which it does not know. It counts once something mentions it.
type Guard struct {
	Framework string
	Declared  string // the full name of the function, or of the one that makes it
	Calls     Calls  // those that it sees
}

// findInterceptors finds the global handlers that wrap a handler and change the error that it returns.
func (p *Package) findInterceptors() {
	for _, fn := range p.flow.Funcs {
		result := p.in.Types.ErrorResult(fn.SSA.Signature)
		wraps := fn.Intercepts != nil || p.in.Types.IsHandler(fn.SSA.Signature) && fn.Delegates()
		if !wraps || result < 0 || fn.IsGenerated {
			continue
		}
		var returned *value.Value
		for _, ret := range fn.Returns {
			returned = value.Join(returned, ret.Values[result].Flat())
		}
		replaces := !returned.Has(isUnknownError)
		if replaces {
			p.own.Masks = append(p.own.Masks, fn.FullName)
		}
		if fn.Intercepts == nil {
			continue // a middleware only counts for the apps that use it
		}
		if replaces || returned.Has(func(a value.Atom) bool { return a.Has(value.Safe) }) {
			p.addGlobal(fn)
			for _, test := range p.codes.Tests(fn.SSA.Syntax()) {
				p.own.Known = append(p.own.Known, test.Errors...)
			}
			p.own.Partial = append(p.own.Partial, fn.Intercepts.Name, fn.Intercepts.Protects)
		}
		if replaces {
			p.addGuard(fn)
		}
	}
	p.installGuards()
}

// isUnknownError reports whether a is the handler's own error, and no test has singled it out.
func isUnknownError(a value.Atom) bool {
	return a.Kind == value.Delegated && !a.Has(value.Sorted|value.Sendable|value.Public)
}

// Calls is a set of the kinds of call, for a library that has an interceptor of its own for each.
type Calls uint8

const (
	unary Calls = 1 << iota
	streaming
)

// callsOf returns the kinds of call that fn, a handler or an interceptor of lib, takes part in.
func callsOf(lib *library.Library, fn *flow.Func) Calls {
	switch {
	case lib == nil || !lib.SplitsStreams:
		return unary | streaming
	case fn.TakesStream():
		return streaming
	}
	return unary
}

func (p *Package) addGuard(fn *flow.Func) {
	lib, maker := fn.Intercepts, flow.Outermost(fn.SSA)
	// A method is called through an interface, and main or init by nobody.
	isAlwaysUsed := maker.Signature.Recv() != nil || maker.Object() == nil || slices.Contains([]string{"main", "init"}, maker.Object().Name())
	for _, name := range slices.DeleteFunc([]string{lib.Name, lib.Protects}, func(name string) bool { return name == "" }) {
		if guard := (Guard{name, shape.Qualified(maker.Object()), callsOf(lib, fn)}); isAlwaysUsed {
			p.installGuard(guard)
		} else {
			p.own.Guards = append(p.own.Guards, guard)
		}
	}
}

func (p *Package) installGuard(guard Guard) {
	p.own.Custom, p.own.Installed = append(p.own.Custom, guard.Framework), append(p.own.Installed, guard)
}

// guarded returns the calls of a framework that the installed guards see.
func (p *Package) guarded(framework string) (calls Calls) {
	for _, served := range p.Packages {
		for _, guard := range served.Installed {
			if guard.Framework == framework {
				calls |= guard.Calls
			}
		}
	}
	return calls
}

func (p *Package) installGuards() {
	var waiting []Guard
	for _, served := range p.Packages {
		waiting = append(waiting, slices.DeleteFunc(slices.Clone(served.Guards), func(g Guard) bool { return g.Calls&^p.guarded(g.Framework) == 0 })...)
	}
	if len(waiting) == 0 {
		return
	}
	mentioned := map[string]bool{}
	for fn := range p.mentioned() {
		mentioned[shape.Qualified(fn)] = true
	}
	for _, guard := range waiting {
		if mentioned[guard.Declared] {
			p.installGuard(guard)
		}
	}
}

// findHooks finds the global handlers that a library is given, or that a generated interface asks for.
func (p *Package) findHooks() {
	for _, fn := range p.flow.Funcs {
		if p.passesToDefault(fn) {
			p.own.Passers = append(p.own.Passers, fn.FullName)
		}
		if fn.IsErrorHook() && fn.Roles != nil && !fn.IsGenerated {
			p.addGlobal(fn)
			p.own.Custom = append(p.own.Custom, fn.Roles[0].Library.Name)
		}
	}
	for _, fn := range p.flow.Funcs {
		for _, assign := range fn.Assigns {
			if assign.Field != nil && !fn.IsGenerated {
				p.addHook(assign.Instr, assign.Field.Hook, assign.Field.Library, assign.Value)
			}
		}
	}
	for call := range p.calls(func(known *library.Func) bool { return known.Hook != 0 }) {
		p.addHook(call.Instr, call.Known.Hook, call.Known.Serves(), call.Arg(call.Known.HookAt))
	}
}

func (p *Package) addHook(at ssa.Instruction, hook library.Hook, lib *library.Library, v *value.Value) {
	if hook != library.ErrorHandler && hook != library.Observer {
		return
	}
	for _, name := range v.Names(value.Func) {
		if fn := p.flow.Named(name); fn != nil {
			p.addGlobal(fn)
		}
	}
	if hook != library.ErrorHandler || !p.isOwnHandler(v) {
		return
	}
	p.own.Custom = append(p.own.Custom, lib.Name)
	if hookOf(v) == nil {
		p.Installs = append(p.Installs, Install{Instr: at, Framework: lib.Name})
	}
}

// passesToDefault reports whether fn leaves the errors that it does not know to a library's own handler, as they are:
//
//	func(ctx context.Context, err error, w http.ResponseWriter) {
//		log.Print(err)
//		kithttp.DefaultErrorEncoder(ctx, err, w)
func (p *Package) passesToDefault(fn *flow.Func) bool {
	return slices.ContainsFunc(fn.Calls, func(call *flow.Call) bool {
		if call.Known == nil || call.Known.Setting != library.DefaultHandler {
			return false
		}
		return call.Arg(call.Known.Into).Has(isUnknownParam) && !p.editsResult(call)
	})
}

// editsResult reports whether the function gives another text to the API error that call returns.
func (p *Package) editsResult(call *flow.Call) bool {
	result := call.Instr.Value()
	return result != nil && slices.ContainsFunc(*result.Referrers(), func(use ssa.Instruction) bool {
		addr, ok := use.(*ssa.FieldAddr)
		if !ok || shape.Deref(addr.Type()).String() != "string" {
			return false
		}
		return slices.ContainsFunc(*addr.Referrers(), func(use ssa.Instruction) bool { _, stores := use.(*ssa.Store); return stores })
	})
}

func isErrorHook(field *library.Field) bool {
	return field != nil && field.Hook == library.ErrorHandler
}

// isOwnHandler reports whether v, the value of an error hook, replaces the framework's default.
func (p *Package) isOwnHandler(v *value.Value) bool {
	if known := hookOf(v); known != nil {
		return known.Setting != library.DefaultHandler
	}
	passes := func(name string) bool {
		return slices.ContainsFunc(p.Packages, func(s *Served) bool { return slices.Contains(s.Passers, name) })
	}
	return !v.Only(value.Zero) && !slices.ContainsFunc(v.Names(value.Func), passes)
}

// hookOf returns the table entry of a library's own error handler, if v is one.
func hookOf(v *value.Value) *library.Func {
	for _, name := range v.Names(value.Func) {
		if known := library.FuncNamed(strings.NewReplacer("(", "", "*", "", ")", "").Replace(name)); known != nil && known.Setting != 0 {
			return known
		}
	}
	return nil
}
