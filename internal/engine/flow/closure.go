package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

func (f *frame) closure(closure *ssa.MakeClosure) *value.Value {
	f.noteClosure(closure)
	isOtherUse := func(instr ssa.Instruction) bool {
		call, ok := instr.(ssa.CallInstruction)
		return !ok || call.Common().Value != closure
	}
	if !slices.ContainsFunc(usesOf(closure), isOtherUse) {
		return nil // each call is interpreted where it stands
	}
	return f.function(closure.Fn.(*ssa.Function), closure.Bindings)
}

// noteClosure records what a literal's free variables hold, whenever it runs:
//
//	if errors.Is(err, ErrGone) {
//		render(func() string { return err.Error() })
func (f *frame) noteClosure(closure *ssa.MakeClosure) {
	literal := f.byFunc[closure.Fn.(*ssa.Function)]
	if literal == nil {
		return
	}
	made := &Call{In: f.fn, Local: literal, Binding: value.Binding{Args: make([]*value.Value, len(literal.SSA.Params))}}
	for _, cell := range closure.Bindings {
		content := value.Any
		if isFinal(cell, closure) {
			content = f.read(cell)
		}
		made.Args = append(made.Args, content)
	}
	f.closures = append(f.closures, made)
}

// isFinal reports whether a local variable is never assigned once the closure has been made.
func isFinal(cell ssa.Value, closure *ssa.MakeClosure) bool {
	isStore := func(use ssa.Instruction) bool { _, ok := use.(*ssa.Store); return ok }
	mayAssignLater := func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.UnOp:
			return false
		case *ssa.Store:
			return !precedes(use, closure) && rejoins(closure.Block(), use.Block())
		case *ssa.MakeClosure:
			captured := use.Fn.(*ssa.Function).FreeVars[slices.Index(use.Bindings, cell)]
			return slices.ContainsFunc(usesOf(captured), isStore)
		}
		return true
	}
	_, isLocal := cell.(*ssa.Alloc)
	return isLocal && !slices.ContainsFunc(usesOf(cell), mayAssignLater)
}

func precedes(a, b ssa.Instruction) bool {
	if instrs := a.Block().Instrs; a.Block() == b.Block() {
		return slices.Index(instrs, a) < slices.Index(instrs, b)
	}
	return a.Block().Dominates(b.Block())
}

// function returns the value of fn, with what calling it would do as far as that is known without arguments.
func (f *frame) function(fn *ssa.Function, bindings []ssa.Value) *value.Value {
	ref := Ref{FullName: fullName(fn), Name: displayName(fn), Signature: fn.Signature}
	var summary *Summary
	obj, declared := fn.Object().(*types.Func)
	if local := f.funcOf(fn); local != nil && (!declared || f.callee(obj).known == nil) {
		ref.FullName, summary = local.FullName, f.summaryFor(f.fn, local)
	} else if declared {
		summary = f.summaryOf(f.callee(obj))
	}
	v := value.Of(value.Atom{Kind: value.Func, Name: ref.FullName})
	if summary == nil {
		return v.Plus(value.Atom{Kind: value.Unknown})
	}
	f.referenced[ref.FullName] = summary

	call, captured := f.partialCall(fn, ref.Name, bindings)
	if captured != nil {
		v = v.With(value.Captured, captured)
	}
	if i := f.types.ErrorResult(fn.Signature); i >= 0 {
		ref.Errors = markReturned(summary.result(i)).Bind(call.Binding)
		v = v.With(value.Result, ref.Errors)
	}
	if results := fn.Signature.Results(); results.Len() > 0 && f.types.Is(results.At(0).Type(), shape.Stringy) {
		v = v.With(value.Yield, summary.result(0).Bind(call.Binding))
	}
	if applies := f.storeThrough(call, summary.Stores, !declared); applies != nil {
		v = v.With(value.Applies, applies)
	}
	if !declared {
		isArgument := func(sink Sink) bool { return call.Operands[sink.Atom.Param] == nil }
		f.sendThrough(call, slices.DeleteFunc(slices.Clone(summary.Sinks), isArgument))
	}
	if !slices.ContainsFunc(f.Refs, func(r Ref) bool { return r.FullName == ref.FullName }) {
		f.Refs = append(f.Refs, ref)
	}
	return v
}

// partialCall returns a call of fn of which only the bound operands are known, and the functions among them.
// A method value binds its receiver, which comes first. A literal binds its free variables, which come last.
func (f *frame) partialCall(fn *ssa.Function, name string, bindings []ssa.Value) (call *Call, captured *value.Value) {
	arguments := make([]ssa.Value, fn.Signature.Params().Len())
	call = &Call{Operands: slices.Concat(arguments, bindings), Binding: value.Binding{Callee: name, Site: f.site()}}
	if fn.Object() != nil && len(bindings) > 0 {
		call.Operands, call.offset = slices.Concat(bindings, arguments), 1
	}
	for _, operand := range call.Operands {
		arg := value.Any
		if operand != nil {
			arg = f.read(operand)
			held, _ := arg.Listed(value.Captured)
			captured = value.Join(captured, value.Join(held, functionsIn(arg, operand.Type())))
		}
		call.Args = append(call.Args, arg)
	}
	return call, captured
}

// storeThrough lets a literal change the variables that it captured, and returns what it stores in its first argument.
func (f *frame) storeThrough(call *Call, stores []Store, isLiteral bool) (applies *value.Value) {
	for _, store := range stores {
		path, stored := bindPath(store.Path, call.Binding), store.Value.Bind(call.Binding)
		switch {
		case store.Param >= len(call.Operands):
		case call.Operands[store.Param] != nil && isLiteral:
			f.mayWrite(f.target(call.Operands[store.Param]).below(path...), stored)
		case store.Param == call.offset && len(path) > 0:
			applies = applies.Store(path, stored)
		}
	}
	return applies
}

// functionsIn returns the functions that a captured variable of type t holds, such as the handler inside a middleware.
func functionsIn(v *value.Value, t types.Type) *value.Value {
	_, isFunc := shape.Deref(t).Underlying().(*types.Signature)
	isHandler := isFunc || shape.Method(shape.Deref(t), "ServeHTTP") != nil
	return v.Flat().Filter(func(a value.Atom) bool {
		return a.Kind == value.Func || a.Kind == value.Param && isHandler
	})
}
