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

// opaque interprets a call of which only the signature and the name are known.
func (f *frame) opaque(c *Call, about habits) []*value.Value {
	if results, ok := f.conventional(c); ok {
		return results
	}
	if (c.Object == nil || about.serves) && f.types.IsHandler(c.Signature) {
		f.step(library.Next, nil, nil)
		return f.uniform(c, value.Any, value.Of(value.Atom{Kind: value.Delegated}))
	}
	if f.isTypedHandler(c) {
		return f.uniform(c, value.Any, value.Of(value.Atom{Kind: value.Delegated}))
	}
	if f.mayRespond(c, about) {
		f.step(library.Unknown, nil, nil)
		f.sendIfError(c)
	}
	if c.Signature.Results().Len() == 0 && len(c.Operands) == c.offset+1 && (c.Object == nil || c.Instr.Common().IsInvoke()) {
		f.applyOption(c)
	}
	data := f.origin(c, about)
	if about.parses && !f.takesContext(c) {
		return f.decoded(c, data, f.destination(c))
	}
	derived := data.Derive()
	if derived == nil {
		derived = value.Any
	}
	if !about.benign && !about.pure {
		f.disturb(c, derived)
	}
	results := make([]*value.Value, c.Signature.Results().Len())
	for i := range results {
		switch t := c.Signature.Results().At(i).Type(); {
		case f.types.Is(t, shape.Error):
			results[i] = f.opaqueError(c, t, about)
		case f.types.Is(t, shape.Stringy) && !about.readsOutside:
			results[i] = value.Join(f.passedText(c), derived)
		case shape.Method(t, "Write") != nil && slices.ContainsFunc(c.Args, func(v *value.Value) bool { return v.May(value.Writer) || v.Field(value.Elements).May(value.Writer) }):
			results[i] = value.Of(responseWriter)
		case isURL(t):
			results[i] = value.Join(f.passedText(c), derived)
		default:
			results[i] = derived
		}
	}
	return results
}

// isTypedHandler reports whether c is an adapter's call of a handler that returns its body: out, err := handle(r).
func (f *frame) isTypedHandler(c *Call) bool {
	results := c.Signature.Results()
	if c.Object != nil || results.Len() != 2 || f.types.ErrorResult(c.Signature) < 0 || !f.types.IsHandler(f.fn.SSA.Signature) {
		return false
	}
	return shape.IsAny(results.At(0).Type()) && slices.ContainsFunc(c.Operands, func(v ssa.Value) bool {
		return f.types.Is(v.Type(), shape.Responds|shape.Request) || shape.IsContext(v.Type()) && len(c.Operands) > 1
	})
}

// conventional interprets the methods whose name fixes their meaning, whatever their type.
func (f *frame) conventional(c *Call) ([]*value.Value, bool) {
	if c.Object == nil || c.offset == 0 {
		return nil, false
	}
	receiver, t := c.Args[0], c.Operands[0].Type()
	isError, params := f.types.Is(t, shape.Error), c.Signature.Params().Len()
	switch name := c.Object.Name(); {
	case name == "Error" && isError && params == 0:
		if !f.types.Is(t, shape.APIError|shape.InputError) {
			receiver = receiver.AsError("")
		}
		return []*value.Value{receiver.Text()}, true
	case name == "String" && params == 0 && f.types.Is(t, shape.Interface):
		return f.uniform(c, receiver.Text(), value.Any), true
	case (name == "Unwrap" || name == "Cause") && params == 0:
		cause := causeOf(receiver)
		return f.uniform(c, value.Nil.With(value.Elements, cause), cause), true
	case stackMethod.MatchString(name) && params == 0 && (isError || receiver.May(value.Narrowed) || name == "StackTrace"):
		return f.uniform(c, value.Of(value.Atom{Kind: value.Stack, Name: c.Callee}), value.Any), true
	case (name == "Write" || name == "WriteString") && params == 1 && f.types.Is(c.Operands[1].Type(), shape.Stringy):
		f.write(f.target(c.Operands[0]).below(value.Written), c.Args[1])
		return f.uniform(c, value.Any, value.Any), true
	case name == "Reset" && params == 1 && c.Args[1].May(value.Writer):
		f.write(f.target(c.Operands[0]), value.Of(responseWriter))
		return f.uniform(c, value.Any, value.Any), true
	case receiver.Only(value.Narrowed) || receiver.Only(value.Stack):
		return f.uniform(c, receiver, causeOf(receiver)), true
	}
	return nil, false
}

// mayRespond reports whether c hands the response to code that might write it.
func (f *frame) mayRespond(c *Call, about habits) bool {
	dynamic := c.Object == nil || c.Instr.Common().IsInvoke()
	for i, operand := range c.Operands {
		switch t := operand.Type(); {
		case about.benign:
		case i < c.offset:
			if dynamic && f.types.Is(t, shape.Carrier) && c.Signature.Results().Len() == 0 {
				return true
			}
		case dynamic && f.types.Is(t, shape.Responds), c.Args[i].May(value.Headers):
			return true
		case c.Args[i].May(value.Writer) && !about.pure:
			return true
		}
	}
	return false
}

// sendIfError interprets out.Fail(w, 500, text): whatever is handed the response and an error status sends the text beside them.
func (f *frame) sendIfError(c *Call) {
	i := slices.IndexFunc(c.Args, func(v *value.Value) bool {
		codes := v.Ints()
		return v.Only(value.Const) && len(codes) > 0 && slices.Min(codes) >= 400 && slices.Max(codes) < 600
	})
	if i < 0 || !f.types.Is(c.Operands[i].Type(), shape.Scalar) || c.Object != nil && !c.Instr.Common().IsInvoke() {
		return
	}
	f.step(library.SetStatus, c.Args[i], nil)
	for j, arg := range c.Args[c.offset:] {
		// An error is judged inside the implementation, which may only log it.
		if t := c.Operands[c.offset+j].Type(); f.types.Is(t, shape.Stringy) || shape.IsAny(t) {
			f.step(library.Expose, arg.MapDeep(func(a value.Atom) (value.Atom, bool) {
				return a, a.Has(value.Text) || a.Kind == value.Stack || !a.IsError() && !a.Has(value.AsError)
			}).Data(), nil)
		}
	}
	f.step(library.End, nil, nil)
}

// applyOption interprets option(&target), where option may be a closure that fills in fields.
func (f *frame) applyOption(c *Call) {
	option, target := c.Instr.Common().Value, c.Operands[c.offset]
	if !f.types.Is(target.Type(), shape.Reference) || f.types.Is(target.Type(), shape.Request|shape.Context) {
		return
	}
	applies := f.read(option).Field(value.Applies).Filter(func(a value.Atom) bool { return a.Kind == value.Param })
	if applies != nil {
		f.write(f.target(target).below(value.Applied), applies)
	}
}

// origin returns the data that an opaque call's results are computed from.
func (f *frame) origin(c *Call, about habits) *value.Value {
	isInput := c.offset == 1 && f.types.Is(c.Operands[0].Type(), shape.Request|shape.Context)
	switch {
	case isInput:
		return value.Input
	case about.readsOutside, f.types.ErrorResult(c.Signature) >= 0 && (f.takesContext(c) || !about.parses && !about.pure && !c.Arg(library.Recv).Only(value.Request)):
		return value.Loaded
	case f.takesContext(c):
		return value.Any
	case c.offset == 1 && !about.parses && !about.pure:
		return c.Args[0].Text()
	case c.Object == nil:
		return value.Any
	}
	args := c.Args
	if about.parses {
		// A parser is not its data, and neither is the place that it fills.
		destination := f.destination(c)
		args = nil
		for i, arg := range c.Args[c.offset:] {
			if c.Operands[c.offset+i] != destination {
				args = append(args, arg)
			}
		}
		if len(args) == 0 || c.offset == 1 && f.mayBeInput(c.Args[0]) {
			args = append(args, c.Args[:c.offset]...)
		}
	}
	return text(args)
}

// mayBeInput reports whether v comes from the request, or from a parameter other than the receiver.
func (f *frame) mayBeInput(v *value.Value) bool {
	return slices.ContainsFunc(v.Text().All(), func(a value.Atom) bool {
		return a.Kind == value.Request || a.Kind == value.Param && a.Name == "" && (a.Param > 0 || f.fn.SSA.Signature.Recv() == nil) && int(a.Param) < len(f.fn.SSA.Params)
	})
}

func (f *frame) takesContext(c *Call) bool {
	return slices.ContainsFunc(c.Operands, func(v ssa.Value) bool { return shape.IsContext(v.Type()) })
}

// destination returns the operand that a parser fills, or nil.
func (f *frame) destination(c *Call) ssa.Value {
	if c.Signature.Results().Len() != 1 || c.Object != nil && (validates.MatchString(c.Object.Name()) || isValidator(c.Object.Pkg())) {
		return nil
	}
	for _, operand := range c.Operands[c.offset:] {
		if boxed, ok := operand.(*ssa.MakeInterface); ok && f.types.Is(boxed.X.Type(), shape.Reference) && !f.types.Is(boxed.X.Type(), shape.Request|shape.Context) && shape.Method(boxed.X.Type(), "Read") == nil {
			return operand
		}
		if _, ok := operand.(*ssa.Parameter); ok && shape.IsAny(operand.Type()) {
			return operand
		}
	}
	return nil
}

// disturb records that the callee may have written data to the local variables whose address it got.
func (f *frame) disturb(c *Call, data *value.Value) {
	for _, operand := range slices.Concat(c.Operands, c.variadic()) {
		at := f.target(operand)
		switch at.root.(type) {
		case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice:
			if _, isList := operand.(*ssa.Slice); !isList && f.types.Is(operand.Type(), shape.Reference|shape.Interface) {
				f.write(at, f.load(at).Plus(data.All()...))
			}
		case *ssa.MakeChan:
			f.write(at.below(value.Elements), value.Any)
		}
	}
}

// passedText returns the text of an opaque call's string-like arguments.
func (f *frame) passedText(c *Call) *value.Value {
	var passed *value.Value
	for i, operand := range c.Operands {
		if f.types.Is(operand.Type(), shape.Stringy) || isURL(operand.Type()) {
			passed = value.Join(passed, c.Args[i].Text())
		}
	}
	return passed
}

func isURL(t types.Type) bool { return shape.Qualified(shape.Object(t)) == "net/url.URL" }

// opaqueError returns the error, of type t, that an opaque call yields.
func (f *frame) opaqueError(c *Call, t types.Type, about habits) *value.Value {
	if f.types.Is(t, shape.InputError) {
		return inputError
	}
	if c.Object == nil {
		returned := f.read(c.Instr.Common().Value).Field(value.Result)
		if returned == nil {
			return value.Any
		}
		return returned
	}
	if c.offset == 1 && (f.types.Is(c.Operands[0].Type(), shape.Request|shape.Context) || about.reads && c.Args[0].Only(value.Request)) {
		return value.Input.Complaint(c.Callee)
	}
	if c.offset == 1 && about.reads && strings.HasPrefix(shape.Qualified(shape.Object(c.Operands[0].Type())), "mime/multipart.") {
		return c.Args[0].Complaint(c.Callee)
	}
	if c.Instr.Common().IsInvoke() && slices.ContainsFunc(c.Operands[1:], func(v ssa.Value) bool { return f.types.Is(v.Type(), shape.Context) }) {
		return value.Of(value.Atom{Kind: value.Delegated}) // whatever gets the context is a handler of sorts
	}
	if f.types.Is(t, shape.APIError) {
		return value.Of(value.Atom{Kind: value.Typed, Flags: value.Safe | value.Foreign, Name: shape.Qualified(shape.Object(t))})
	}
	var all []library.Arg
	wraps := false
	for i, operand := range c.Operands[c.offset:] {
		all = append(all, library.Arg(i+1))
		wraps = wraps || f.types.Is(operand.Type(), shape.Error)
	}
	if about.makesErrors && !c.Instr.Common().IsInvoke() {
		if c.offset == 1 && f.types.Is(c.Operands[0].Type(), shape.Error) {
			all, wraps = append(all, library.Recv), true
		}
		return f.madeError(c, all, !wraps, true)
	}
	flags := value.Untraced // few libraries add stacks
	if c.Instr.Common().IsInvoke() {
		flags = untracedIfStandard(c.Object) // but any implementation may stand behind an interface
	}
	failure := value.Of(value.Atom{Kind: value.Failure, Name: c.Callee, Flags: flags})
	for _, arg := range c.Args { // a transaction or a retry returns the error of its callback
		if returned, ok := arg.Listed(value.Result); ok {
			failure = value.Join(failure, returned)
		}
	}
	return failure
}
