package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

func (f *frame) closure(closure *ssa.MakeClosure) *value.Value {
	isCallee := func(instr ssa.Instruction) bool {
		call, ok := instr.(ssa.CallInstruction)
		return ok && call.Common().Value == closure
	}
	if !slices.ContainsFunc(*closure.Referrers(), func(instr ssa.Instruction) bool { return !isCallee(instr) }) {
		return nil // each call is interpreted where it stands
	}
	return f.function(closure.Fn.(*ssa.Function), closure.Bindings)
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

	// A method value binds its receiver, which comes first. A literal binds its free variables, which come last.
	operands := slices.Concat(make([]ssa.Value, fn.Signature.Params().Len()), bindings)
	first := 0
	if declared && len(bindings) > 0 {
		operands, first = slices.Concat(bindings, operands[:len(operands)-len(bindings)]), 1
	}
	call := &Call{Operands: operands, Binding: value.Binding{Callee: ref.Name, Site: f.site()}}
	var captured *value.Value
	for _, operand := range operands {
		arg := value.Any
		if operand != nil {
			arg = f.read(operand)
			held, _ := arg.Listed(value.Captured)
			captured = value.Join(captured, value.Join(held, functionsIn(arg, operand.Type())))
		}
		call.Args = append(call.Args, arg)
	}
	if captured != nil {
		v = v.With(value.Captured, captured)
	}
	if i := f.types.ErrorResult(fn.Signature); i >= 0 {
		ref.Errors = summary.result(i).Bind(call.Binding)
		v = v.With(value.Result, ref.Errors)
	}
	var applies *value.Value
	for _, store := range summary.Stores {
		stored := store.Value.Bind(call.Binding)
		switch {
		case store.Param >= len(operands):
		case operands[store.Param] != nil && !declared:
			f.mayWrite(f.target(operands[store.Param]).below(bindPath(store.Path, call.Binding)...), stored)
		case store.Param == first && len(store.Path) > 0:
			applies = applies.Store(bindPath(store.Path, call.Binding), stored)
		}
	}
	if applies != nil {
		v = v.With(value.Applies, applies)
	}
	if !declared {
		f.sendThrough(call, summary.Sinks, func(sink Sink) bool { return operands[sink.Atom.Param] != nil })
	}
	if !slices.ContainsFunc(f.Refs, func(r Ref) bool { return r.FullName == ref.FullName }) {
		f.Refs = append(f.Refs, ref)
	}
	return v
}

// functionsIn returns the functions that a captured variable of type t holds, such as the handler inside a middleware.
func functionsIn(v *value.Value, t types.Type) *value.Value {
	_, isFunc := shape.Deref(t).Underlying().(*types.Signature)
	isHandler := isFunc || shape.Method(shape.Deref(t), "ServeHTTP") != nil
	return value.Of(slices.Clone(v.All())...).Filter(func(a value.Atom) bool {
		return a.Kind == value.Func || a.Kind == value.Param && isHandler
	})
}

// installPanicHandler notes that a library passes the panic value to the functions in v.
func (f *frame) installPanicHandler(v *value.Value) {
	for _, name := range value.Join(v, v.Field(value.Elements)).Names(value.Func) {
		if local := f.Named(name); local != nil {
			f.learned = f.learned || !local.isPanicHandler
			local.isPanicHandler = true
		} else if summary := f.referenced[name]; summary != nil {
			// Its own package could not know, so the finding stands here. The value is the last parameter.
			last := int16(0)
			for _, sink := range summary.Sinks {
				last = max(last, sink.Atom.Param)
			}
			call := &Call{Binding: value.Binding{Callee: shape.Short(name), Args: make([]*value.Value, last+1)}}
			call.Args[last] = value.Of(value.Atom{Kind: value.Panic})
			f.sendThrough(call, summary.Sinks, func(sink Sink) bool { return last > 0 && sink.Atom.Param == last })
		}
	}
}

// panicArgument returns what a library passes to a panic handler's parameter of type t.
func (f *frame) panicArgument(t types.Type, otherwise *value.Value) *value.Value {
	if shape.IsAny(t) {
		return value.Of(value.Atom{Kind: value.Panic})
	}
	if _, ok := t.Underlying().(*types.Slice); ok {
		return value.Of(value.Atom{Kind: value.Stack, Name: "the recovery middleware"})
	}
	return otherwise
}
