package deadmatch

import (
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// maxCallers is how many calls an error is followed through. Beyond that it may be anything.
const maxCallers = 4

// arriving returns the error err of fn, with what its callers and the handlers that it answers for may pass.
func (t test) arriving(fn *flow.Func, err *value.Value, depth int) *value.Value {
	isBare := func(a value.Atom) bool { return a.Kind == value.Delegated && !a.Has(value.Wrapped|value.Text) }
	if err.Has(isBare) {
		err = value.Join(err.Filter(func(a value.Atom) bool { return !isBare(a) }), t.passedOn(fn))
	}
	areCallersKnown := !fn.IsValue && !fn.IsExported() && len(fn.Callers) > 0
	switch {
	case !err.May(value.Param):
		return err
	case fn.IsErrorHook() && len(fn.Callers) == 0:
		args := slices.Repeat([]*value.Value{value.Any}, len(fn.SSA.Params))
		for i, param := range fn.SSA.Params {
			if t.p.Types.Is(param.Type(), shape.Error) {
				args[i] = t.passedOn(fn)
			}
		}
		return err.Bind(value.Binding{Args: args})
	case !areCallersKnown || depth == 0:
		return err
	}
	var joined *value.Value
	for _, c := range fn.Callers {
		joined = value.Join(joined, t.arriving(c.In, err.Bind(c.Binding).Flat(), depth-1))
	}
	return joined
}

// passedOn returns the errors that handlers leave to the global handler fn. Only the project's plain errors are on record.
func (t test) passedOn(fn *flow.Func) *value.Value {
	var errs []value.Atom
	for _, install := range t.p.Handlers.Installs {
		errs = append(errs, t.p.Handlers.PassedTo(install)...)
	}
	if !slices.ContainsFunc(errs, t.isOwnTarget) || !t.p.Handlers.IsGlobal(fn) {
		return value.Any
	}
	return value.Of(errs...)
}

func (t test) isOwnTarget(a value.Atom) bool { return a.Name == t.name() && !a.Has(value.Foreign) }

// sees reports whether the test looks at a, which it does not if a is only text, or lies deeper than it goes.
func (t test) sees(a value.Atom) bool {
	isTooDeep := t.IsExact && a.Has(value.Wrapped)
	return !a.Has(value.Text) && !isTooDeep && !t.isOtherForm(a)
}

// isOtherForm reports whether a is the target by value where the test asks for a pointer, or the other way round.
func (t test) isOtherForm(a value.Atom) bool {
	return t.Type != nil && flow.IsOtherForm(a, t.Type) && !t.p.Codes.MayMatchAnother(a.Name)
}

// isHidden reports whether a is the target, or a library's failure that may be it, in a form that the test does not see.
func (t test) isHidden(a value.Atom) bool {
	isLibrarys := a.Kind == value.Failure || a.Has(value.Complaint)
	mayBeTarget := a.Name == t.name() || isLibrarys && t.wantsLibraryError()
	return mayBeTarget && a.IsError() && !t.sees(a)
}

func (t test) isHiddenIn(err *value.Value) bool { return err.Has(t.isHidden) && !t.mayMatch(err) }

func (t test) wantsLibraryError() bool {
	if t.Target.Pkg() == nil {
		return false
	}
	path, module := t.Target.Pkg().Path(), t.p.Pass.Module
	isOutside := module != nil && module.Path != "" && !strings.HasPrefix(path+"/", module.Path+"/")
	return isOutside || library.IsStandard(path)
}

// mayMatch reports whether the test may hold for err.
func (t test) mayMatch(err *value.Value) bool {
	if t.Type != nil && types.IsInterface(t.Type) {
		return true
	}
	isOwn := err.Has(t.isOwnTarget)
	return err.Has(func(a value.Atom) bool {
		switch {
		case a == flow.Reshaped:
			return true
		case a.IsTag(), !t.sees(a):
			return false
		case a.Has(value.Complaint) && !a.Has(value.Presumed): // a parser of a library's made it
			return !isOwn
		}
		switch a.Kind {
		case value.Zero, value.Const, value.Literal, value.Translated, value.Made:
			return false
		case value.Sentinel, value.Typed:
			isCompared := t.IsExact && a.Kind == value.Typed // no method of it is asked
			mayStandIn := !isCompared && t.p.Codes.MayMatchAnother(a.Name)
			mayUnwrap := a.Kind == value.Typed && !t.IsExact
			isUnread := a.Has(value.Foreign) && (!isOwn || mayUnwrap)
			return a.Name == t.name() || mayStandIn || isUnread
		case value.Failure, value.Sent: // what a library's function returned cannot be the project's
			isBare := a.Has(value.Untraced) && !a.Has(value.Wrapped)
			isLibrarys := a.Kind == value.Sent || a.Has(value.OfLibrary) || isBare
			return !isLibrarys || !isOwn
		}
		return true
	})
}

// trace adds to f the calls that bring the hidden error into fn, the last of which is from if that is known.
func (t test) trace(f *engine.Finding, fn *flow.Func, from *flow.Call, depth int) {
	hides := func(v *value.Value) bool { return v.Has(t.isHidden) }
	gives := func(c *flow.Call) bool { return c != nil && slices.ContainsFunc(c.Results, hides) }
	if i := slices.IndexFunc(fn.Calls, gives); i >= 0 && !gives(from) {
		from = fn.Calls[i]
	}
	switch {
	case depth == 0:
	case !gives(from):
		for _, c := range fn.Callers {
			if slices.ContainsFunc(c.Args, func(v *value.Value) bool { return hides(t.arriving(c.In, v.Flat(), depth)) }) {
				t.trace(f, c.In, nil, depth-1)
				t.p.Step(f, c.Instr, "it is passed to %s", c.Callee)
				return
			}
		}
		for _, h := range t.p.Handlers.Handlers {
			if h.Func != fn && slices.ContainsFunc(h.Errors, t.isHidden) {
				t.trace(f, h.Func, nil, depth-1)
				return
			}
		}
	case from.Local != nil && slices.ContainsFunc(from.Local.Calls, gives):
		t.trace(f, from.Local, nil, depth-1)
		t.p.Step(f, from.Instr, "%s returns it", from.Callee)
	case slices.ContainsFunc(from.Results, func(v *value.Value) bool { return v.Has(t.isCut) }):
		t.p.Step(f, from.Instr, "%s keeps only the error's text", from.Callee)
	case slices.ContainsFunc(from.Results, func(v *value.Value) bool { return v.Has(t.isOtherForm) }):
		t.p.Step(f, from.Instr, "%s returns the other form", from.Callee)
	default:
		t.p.Step(f, from.Instr, "%s wraps the error", from.Callee)
	}
}

func (t test) isCut(a value.Atom) bool { return t.isHidden(a) && a.Has(value.Text) }
