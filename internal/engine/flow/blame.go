package flow

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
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

// isPublic reports whether addr lies in an encoded field of a problem or API error.
func (f *frame) isPublic(addr ssa.Value) bool {
	at, ok := addr.(*ssa.FieldAddr)
	if !ok {
		return false
	}
	field, ok := f.fieldAt(at)
	// An error-typed field is a cause: an encoder finds nothing to write in it.
	if !ok || strings.HasPrefix(field.Key, value.Hidden) || f.isOpenError(field.Var.Type()) {
		return false
	}
	return f.types.Is(at.X.Type(), shape.APIError) || f.isBodyOfReceiver(at.X.Type()) || f.isRendered(at.X) || f.isPublic(at.X)
}

// isRendered reports whether v is the receiver of a method after which a library encodes it:
//
//	func (f *Fault) Render(w http.ResponseWriter, r *http.Request) error {
//		f.Text = f.Err.Error()
func (f *frame) isRendered(v ssa.Value) bool {
	fn := f.fn.SSA
	return fn.Signature.Recv() != nil && v == fn.Params[0] && library.RendersAs(f.fn.Object()) != "" && f.types.IsHandler(fn.Signature)
}

// answersForItself reports whether t is an API error, whose own fields say what is public when another one holds it:
//
//	return &Conflict{Base: NewBase(409, text, cause)}
func (f *frame) answersForItself(t types.Type) bool {
	return f.types.Is(t, shape.APIError) && f.types.Is(t, shape.Error)
}

// isBodyOfReceiver reports whether the function is an error's method that words the error as a t, for someone to send:
//
//	func (e *failure) Body() Notice { return Notice{Code: e.code, Message: e.text} }
func (f *frame) isBodyOfReceiver(t types.Type) bool {
	sig := f.fn.SSA.Signature
	if sig.Recv() == nil || sig.Results().Len() != 1 || !f.types.Is(sig.Recv().Type(), shape.Error) {
		return false
	}
	identifies := func(member shape.Field) bool { return isStatusName(member.Name) }
	return types.Identical(shape.Deref(sig.Results().At(0).Type()), shape.Deref(t)) && slices.ContainsFunc(f.types.Members(t), identifies)
}

// settleCopies records the leaks in the API errors that v takes out of the function, and returns v without them.
func (f *frame) settleCopies(v *value.Value) *value.Value {
	if !f.in.FirstParty || !v.Contains(func(a value.Atom) bool { return a.Site != 0 }) {
		return v
	}
	status := v.Status()
	return v.MapDeep(func(a value.Atom) (value.Atom, bool) {
		if a.Site == 0 || f.leavesToCallers(a, status) {
			return a, true
		}
		if int(a.Site) <= len(f.sites) && !f.isSent(a) {
			f.addCopy(f.sites[a.Site-1], a, status)
		}
		return value.Atom{Kind: value.Literal}, true
	})
}

func (f *frame) isSent(copied value.Atom) bool {
	return slices.ContainsFunc(f.sends, func(s send) bool {
		return slices.ContainsFunc(s.Atoms, func(a value.Atom) bool { return a.Site == copied.Site && a.Kind == copied.Kind })
	})
}

func (f *frame) addCopy(instr ssa.Instruction, a value.Atom, status *value.Value) {
	for i, leak := range f.Leaks {
		if leak.Copied && leak.Instr == instr {
			if !slices.Contains(leak.Atoms, a) {
				f.Leaks[i].Atoms = append(leak.Atoms, a)
			}
			if leak.Status == nil {
				f.Leaks[i].Status = status
			}
			return
		}
	}
	leak := Leak{Instr: instr, Copied: true, Atoms: []value.Atom{a}, Status: status}
	for _, c := range f.Calls {
		if c.Instr == instr {
			leak.Via = c.Callee
		}
	}
	f.Leaks = append(f.Leaks, leak)
}

// publishServerError marks the error that a helper words as a document for a 5xx, or for any status. That helper is where it is mended:
//
//	func internal(err error) *api.Reply { return &api.Reply{Error: api.Error{Code: 500, Message: err.Error()}} }
//	func failure(status int, err error) *Reply { return &Reply{Status: status, Text: err.Error()} }
func (f *frame) publishServerError(v *value.Value, ret *ssa.Return) *value.Value {
	isPassedError := func(a value.Atom) bool { return a.Has(value.AsError) && a.Has(value.Text) && a.Site == 0 }
	isError := v.May(value.Typed) // its text may hold a cause that its encoded fields do not
	if f.fn.returnsAnswer() || isError || !v.Contains(isPassedError) {
		return v
	}
	mayState5xx := func(member value.Field) bool {
		return isStatusName(member.Key) && (slices.ContainsFunc(member.Value.Ints(), is5xx) || f.isNumberParam(member.Value))
	}
	if slices.ContainsFunc(v.Members(), mayState5xx) || f.isNumberParam(v.Status()) {
		f.instr = ret
		return v.Publish(f.site())
	}
	for _, member := range v.Known() {
		if value.IsMember(member.Key) {
			v = v.With(member.Key, f.publishServerError(member.Value, ret))
		}
	}
	return v
}

func (f *frame) isNumberParam(v *value.Value) bool {
	a, ok := v.Find(value.Param)
	return ok && a.Name == "" && f.types.Is(f.params()[a.Param].Type(), shape.Scalar)
}
