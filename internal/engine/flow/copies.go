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
	isError := v.May(value.Typed)                          // its text may hold a cause that its encoded fields do not
	isPrivateToClient := !f.fn.IsExported() && !f.responds // the reply of a service that this package calls
	if f.fn.returnsAnswer() || isError || isPrivateToClient || !v.Contains(isPassedError) {
		return v
	}
	mayState5xx := func(member value.Field) bool {
		return isStatusName(member.Key) && (slices.ContainsFunc(member.Value.Ints(), is5xx) || f.isNumberParam(member.Value))
	}
	if slices.ContainsFunc(v.Members(), mayState5xx) || f.isNumberParam(v.Status()) {
		f.instr = f.copyBefore(ret, isPassedError)
		return v.Publish(f.site())
	}
	for _, member := range v.Known() {
		if value.IsMember(member.Key) {
			v = v.With(member.Key, f.publishServerError(member.Value, ret))
		}
	}
	return v
}

// copyBefore returns the first assignment of a field on the way to ret that stores such an atom, or else ret.
func (f *frame) copyBefore(ret *ssa.Return, matches func(value.Atom) bool) ssa.Instruction {
	for _, block := range f.fn.SSA.Blocks {
		for _, instr := range block.Instrs {
			store, ok := instr.(*ssa.Store)
			if !ok || !f.env[store.Val].Has(matches) {
				continue
			}
			if _, isField := store.Addr.(*ssa.FieldAddr); isField && rejoins(block, ret.Block()) {
				return store
			}
		}
	}
	return ret
}

func (f *frame) isNumberParam(v *value.Value) bool {
	a, ok := v.Find(value.Param)
	return ok && a.Name == "" && f.types.Is(f.params()[a.Param].Type(), shape.Scalar)
}
