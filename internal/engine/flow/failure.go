package flow

import (
	"cmp"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// opaqueError returns the error, of type t, that an opaque call yields.
func (f *frame) opaqueError(c *Call, t types.Type) *value.Value {
	switch {
	case f.types.Is(t, shape.InputError):
		return inputError
	case c.Object == nil:
		return orAny(f.read(c.Instr.Common().Value).Field(value.Result))
	case f.asksRequest(c):
		return value.Input.Complaint(c.Callee, 0)
	case readsStream(c):
		return c.Args[0].Complaint(c.Callee, 0)
	case f.handsOverContext(c):
		return delegated
	case f.types.Is(t, shape.APIError):
		return value.Of(value.Atom{Kind: value.Typed, Flags: value.Safe | value.Foreign, Name: shape.Qualified(shape.Object(t))})
	case f.makesError(c, t):
		return f.madeError(c, f.ingredients(c), !f.takes(c, shape.Error), true)
	}
	flags := value.Untraced // few libraries add stacks
	if c.isDynamic() {
		flags = untracedIfStandard(c.Object) // but any implementation may stand behind an interface
	}
	if !c.isDynamic() && !slices.ContainsFunc(c.Operands, isCallback) {
		flags |= value.OfLibrary
	}
	if slices.ContainsFunc(c.Operands, isClientCall) || f.mapsError(c) {
		flags |= value.Sendable
	}
	if f.isFedInput(c) {
		flags |= value.FedInput
	}
	failure := value.Of(value.Atom{Kind: value.Failure, Name: c.Callee, Flags: flags})
	for _, arg := range c.Args { // a transaction or a retry returns the error of its callback
		if returned, ok := arg.Listed(value.Result); ok {
			failure = value.Join(failure, returned)
		}
	}
	return failure
}

// mapsError reports whether c asks an interface to make another error of one, which is what a mapper does:
//
//	return nil, s.errors.ToStatus(err)
func (f *frame) mapsError(c *Call) bool {
	return c.isDynamic() && c.Signature.Results().Len() == 1 && f.types.ErrorParam(c.Signature) >= 0
}

func isCallback(v ssa.Value) bool {
	_, ok := v.Type().Underlying().(*types.Signature)
	return ok
}

// isClientCall reports whether v is an operand that only a call of another service takes, such as ...grpc.CallOption.
func isClientCall(v ssa.Value) bool {
	known := library.TypeOf(cmp.Or(elementOf(v.Type()), v.Type()))
	return known != nil && known.Role == library.ClientCall
}

// handsOverContext reports whether c gives a framework's context to an interface, which makes that a handler of sorts.
func (f *frame) handsOverContext(c *Call) bool {
	isContext := func(v ssa.Value) bool { return f.types.Is(v.Type(), shape.Context) }
	return c.Instr.Common().IsInvoke() && slices.ContainsFunc(c.Operands[1:], isContext)
}

// makesError reports whether c, which returns a t, is the constructor of some error library:
//
//	errorx.Decorate(err, "cannot load")
//	return oops.Errorf("no order %s", id)
//	return denied.WithCode("X")
func (f *frame) makesError(c *Call, t types.Type) bool {
	if c.isMethod() && types.Identical(c.Operands[0].Type(), t) && c.Signature.Results().Len() == 1 {
		return true
	}
	if c.isDynamic() || c.Signature.Results().Len() != 1 {
		return false
	}
	if c.takesContext() || library.IsStandard(c.pkgPath()) {
		return false
	}
	if !types.IsInterface(t) || f.takes(c, shape.Error) {
		return true
	}
	hasWords := !c.isMethod() && c.Arg(1).Only(value.Const) && f.types.Is(c.Operands[0].Type(), shape.Stringy)
	return hasWords && !c.isTested()
}

// ingredients returns the operands that an error's constructor makes it of.
func (f *frame) ingredients(c *Call) []library.Arg {
	var args []library.Arg
	for i := range len(c.Operands) - c.offset {
		args = append(args, library.Arg(i+1))
	}
	if c.isMethod() && f.types.Is(c.Operands[0].Type(), shape.Error) {
		args = append(args, library.Recv)
	}
	return args
}
