package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// readsStream reports whether c only reads or closes what the client sent: r.Body.Close(), upload.Open(), args.GetUint("n").
func readsStream(c *Call) bool {
	if !c.isMethod() {
		return false
	}
	receiver := c.Operands[0].Type()
	if upload := shape.Object(receiver); upload != nil && upload.Pkg().Path() == "mime/multipart" {
		return true
	}
	if isPartOfRequest(receiver, c.Args[0]) && !c.readsOutside() {
		return true
	}
	return c.Args[0].Only(value.Request) && (c.onlyComputes() || shape.Method(receiver, "Read") != nil)
}

// isFedInput reports whether c is a library's function that gets plain data alone, all of which may be the client's:
//
//	_, err := htmlindex.Get(form.Charset)
//	size, err := pagination.Size(r, options...)
//	_, err := forms.Scan(ctx.PostArgs(), &order, "json")
func (f *frame) isFedInput(c *Call) bool {
	if c.readsOutside() {
		return false
	}
	if c.isDynamic() && c.Object != nil {
		return f.fillsItself(c)
	}
	if !c.isMethod() && len(c.Operands) > 0 && isPartOfRequest(c.Operands[0].Type(), c.Args[0]) {
		return !slices.ContainsFunc(c.Operands[1:], func(v ssa.Value) bool { return !f.isOption(c, v) })
	}
	isHandle := func(v ssa.Value) bool {
		_, isLocal := v.(*ssa.Alloc) // var query Query; query.Load(text)
		return !shape.IsData(v.Type()) && (!isLocal || !value.Equal(c.Args[slices.Index(c.Operands, v)], value.Nil))
	}
	return f.fedInput(c.Args) != 0 && !slices.ContainsFunc(c.Operands, isHandle)
}

// fillsItself reports whether c gives the request, and nothing else, to a value that is new or that the caller has passed:
//
//	func read(r *http.Request, form interface{ Fill(*http.Request) error }) error { return form.Fill(r) }
func (f *frame) fillsItself(c *Call) bool {
	if len(c.Operands) != 2 || c.Signature.Results().Len() != 1 || !f.types.Is(c.Operands[1].Type(), shape.Request) {
		return false
	}
	isHeld := func(a value.Atom) bool { return !f.mayBeInput(a) || a.Name != "" }
	return !c.Args[0].Text().Has(isHeld)
}

// fedInput returns the flag [value.FedInput] if all that is not constant in the operands may be the client's.
func (f *frame) fedInput(operands []*value.Value) value.Flags {
	data := text(operands).Filter(func(a value.Atom) bool { return a.Kind != value.Literal })
	if data == nil || data.Has(func(a value.Atom) bool { return !f.mayBeInput(a) }) {
		return 0
	}
	return value.FedInput
}

// isPartOfRequest reports whether v, of type t, is the request or one of the things that a web library keeps in it.
func isPartOfRequest(t types.Type, v *value.Value) bool {
	obj := shape.Object(t)
	return obj != nil && library.IsWeb(obj.Pkg().Path()) && v.Only(value.Request)
}

// isOption reports whether the operand v only says how to read, or where to: it is no handle on a store or a service.
func (f *frame) isOption(c *Call, v ssa.Value) bool {
	isList := c.Signature.Variadic() && v == c.Operand(library.Last)
	return isList || shape.IsAny(v.Type()) || f.types.Is(v.Type(), shape.Stringy|shape.Scalar)
}

// mayBeInput reports whether a comes from the request, or from an argument.
// A receiver and a captured variable are the service's own state.
func (f *frame) mayBeInput(a value.Atom) bool {
	isReceiver := a.Param == 0 && f.fn.SSA.Signature.Recv() != nil
	isArgument := a.Kind == value.Param && !isReceiver && int(a.Param) < len(f.fn.SSA.Params)
	return isArgument || a.Kind == value.Request
}

// parses reports whether the error of c only describes the data that it is given. The flags say how sure that is.
func (f *frame) parses(c *Call) (value.Flags, bool) {
	isForeign := c.Object != nil && !f.IsOwn(c.Object)
	if c.takesContext() || c.readsOutside() { // openapi3filter.ValidateRequest(ctx, input) has no store to ask
		isLibraryFunc := isForeign && !c.isMethod() && !c.readsOutside()
		return value.Presumed, isLibraryFunc && c.isNamed(convention.Validate) && f.takesRequest(c)
	}
	isParser := c.isNamed(convention.Validate) || isForeign && c.isNamed(convention.Parse)
	if c.onlyComputes() {
		return 0, isParser
	}
	return value.Presumed, isParser || f.decodesStream(c) || f.checksItself(c)
}

// takesRequest reports whether an operand of c is a struct that holds the request.
func (f *frame) takesRequest(c *Call) bool {
	isRequest := func(field shape.Field) bool { return f.types.Is(field.Var.Type(), shape.Request) }
	return slices.ContainsFunc(c.Operands, func(v ssa.Value) bool { return slices.ContainsFunc(f.types.Fields(v.Type()), isRequest) })
}

// checksItself reports whether c asks the client's data for an error, and gives it nothing else to look at:
//
//	json.NewDecoder(r.Body).Decode(form)
//	return form.Valid()
func (f *frame) checksItself(c *Call) bool {
	isGetter := c.isMethod() && len(c.Args) == 1 && f.types.ErrorResult(c.Signature) == 0
	return isGetter && !f.asksRequest(c) && c.Args[0].Only(value.Request)
}

// decodesStream reports whether c is given the request, or a stream of it, and a place to fill:
//
//	err := codec.Read(r.Body, &form)
func (f *frame) decodesStream(c *Call) bool {
	if len(c.Args) != c.offset+2 || f.types.ErrorResult(c.Signature) != 0 {
		return false
	}
	for i := c.offset; i < len(c.Args); i++ {
		t := c.Operands[i].Type()
		isStream := f.types.Is(t, shape.Request) || shape.Method(t, "Read") != nil
		if isStream && c.Args[i].Only(value.Request) {
			return f.destination(c) != nil
		}
	}
	return false
}

// parsedData returns what a parser reads. The parser is not its data, and neither is the place that it fills.
func (f *frame) parsedData(c *Call) *value.Value {
	if f.asksRequest(c) {
		return value.Input
	}
	destination := f.destination(c)
	var data []*value.Value
	for i := c.offset; i < len(c.Args); i++ {
		if c.Operands[i] != destination {
			data = append(data, c.Args[i])
		}
	}
	isInput := func(a value.Atom) bool { return f.mayBeInput(a) && (a.Kind == value.Request || a.Name == "") }
	if c.isMethod() && (len(data) == 0 || c.Args[0].Text().Has(isInput)) {
		data = append(data, c.Args[0])
	}
	return text(data)
}

// destination returns the operand that a parser fills, or nil. One that already holds the client's data is being checked.
func (f *frame) destination(c *Call) ssa.Value {
	if c.Signature.Results().Len() != 1 {
		return nil
	}
	for i := c.offset; i < len(c.Operands); i++ {
		if f.isFillable(c.Operands[i]) && !f.isChecked(c, i) {
			return c.Operands[i]
		}
	}
	return nil
}

// isFillable reports whether v is a pointer in an empty interface, or a parameter that may be one.
func (f *frame) isFillable(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.MakeInterface:
		t := v.X.Type()
		isSource := f.types.Is(t, shape.Request|shape.Context) || shape.Method(t, "Read") != nil
		return f.types.Is(t, shape.Reference) && !isSource
	case *ssa.Parameter:
		return shape.IsAny(v.Type())
	}
	return false
}

// isChecked reports whether operand i is what c reads, as in validator.Check(&form), and not what it fills.
func (f *frame) isChecked(c *Call, i int) bool {
	others := text(slices.Concat(c.Args[:i], c.Args[i+1:]))
	return c.Args[i].Text().Has(f.mayBeInput) && !others.Has(f.mayBeInput)
}
