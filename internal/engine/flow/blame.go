package flow

import (
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// settleSends turns each send into a leak here, or into a sink that the callers answer for.
func (f *frame) settleSends() []Sink {
	var sinks []Sink
	var answered []value.Atom
	for _, s := range f.sends {
		leak := s.Leak
		leak.Atoms = nil
		isServerError := s.Status.Only(value.Const) && s.Status.Within(500, 599)
		for _, a := range s.Atoms {
			if !f.in.FirstParty && a.Has(value.Matched) && !isServerError {
				continue // a library that only shows the errors which it knows is used as it is meant to be
			}
			if f.leavesToCallers(a, s.Status) {
				sinks = addSink(sinks, Sink{Atom: detachAtom(a).Without(value.Public), Status: detach(s.Status), TextOnly: s.textOnly})
				f.Passes = append(f.Passes, Leak{Instr: s.Instr, Via: s.Via, Atoms: []value.Atom{a}})
				continue
			}
			leak.Atoms = append(leak.Atoms, a)
			if a.Kind == value.Param && a.Has(value.AsError) {
				answered = append(answered, a)
			}
		}
		if leak.Atoms != nil {
			f.Leaks = append(f.Leaks, leak)
		}
	}
	for i, sink := range sinks {
		sinks[i].TextOnly = sink.TextOnly || isAlsoSentAsError(sink.Atom, answered)
	}
	return sinks
}

// isAlsoSentAsError reports whether the parameter a is an empty interface whose errors have their finding here:
//
//	switch v := v.(type) {
//	case error:
//		io.WriteString(w, v.Error())
//	default:
//		fmt.Fprint(w, v)
func isAlsoSentAsError(a value.Atom, answered []value.Atom) bool {
	isSame := func(b value.Atom) bool { return a.Param == b.Param && a.Name == b.Name }
	return !a.Has(value.AsError) && slices.ContainsFunc(answered, isSame)
}

func addSink(sinks []Sink, sink Sink) []Sink {
	for i, other := range sinks {
		if other.Atom == sink.Atom && other.TextOnly == sink.TextOnly {
			sinks[i].Status = value.Join(other.Status, sink.Status)
			return sinks
		}
	}
	return append(sinks, sink)
}

// leavesToCallers reports whether a, which is sent with status, is judged at the function's callers and not here.
func (f *frame) leavesToCallers(a value.Atom, status *value.Value) bool {
	switch {
	case a.Kind != value.Param:
		return false
	case !f.in.FirstParty:
		return true // a finding cannot stand in a dependency
	case a.Has(value.Complaint):
		return false
	case !a.Has(value.AsError):
		return true // only a caller knows what the text is
	}
	return !a.Has(value.Verbose) && f.isPassedByCallers(a) && f.onlyBlamesClient(status)
}

// isPassedByCallers reports whether each caller can be seen to pass the error a.
func (f *frame) isPassedByCallers(a value.Atom) bool {
	recv := f.fn.SSA.Signature.Recv()
	isOwnState := a.Param == 0 && recv != nil && !f.types.Is(recv.Type(), shape.Carrier)
	isCalledBlindly := f.fn.IsValue || f.isMapperMethod()
	return !isOwnState && !isCalledBlindly && !slices.Contains(a.Path(), value.Result)
}

// onlyBlamesClient reports whether the function exists to echo input errors, so that each caller must pass one:
//
//	func badRequest(w http.ResponseWriter, err error) { http.Error(w, err.Error(), 400) }
func (f *frame) onlyBlamesClient(status *value.Value) bool {
	is4xx := func(v *value.Value) bool { return v.Only(value.Const) && v.Within(400, 499) }
	return is4xx(status) && (f.chosen == nil || is4xx(f.chosen))
}

// isMapperMethod reports whether the receiver also says which errors it supports, so that an interface calls both:
//
//	func (Orders) Supports(err error) bool
//	func (Orders) Map(err error) Problem
func (f *frame) isMapperMethod() bool {
	recv := f.fn.SSA.Signature.Recv()
	if recv == nil || f.types.Framework(f.fn.SSA.Signature) != nil {
		return false
	}
	named, ok := types.Unalias(shape.Deref(recv.Type())).(*types.Named)
	return ok && slices.ContainsFunc(slices.Collect(named.Methods()), func(method *types.Func) bool {
		sig := method.Signature()
		isUnary := sig.Params().Len() == 1 && sig.Results().Len() == 1
		return isUnary && f.types.ErrorParam(sig) == 0 && f.types.Is(sig.Results().At(0).Type(), shape.Scalar)
	})
}
