package outline

import (
	"go/types"
	"net/http"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// binderOf returns the framework that c has read the request into a value, or check that value. Otherwise it is nil.
func (o *outliner) binderOf(c *call) *library.Library {
	if c.Object == nil || c.Object.Pkg() == nil || c.responds {
		return nil
	}
	lib := library.Owner(c.Object.Pkg().Path())
	if receiver := c.Operand(library.Recv); receiver != nil && library.TypeOf(receiver.Type()) != nil {
		lib = library.TypeOf(receiver.Type()).Library
	}
	if lib == nil || lib.Default == (library.Default{}) {
		return nil
	}
	if o.isGiven(c, shape.Request) || o.isGiven(c, shape.Context) && shape.IsAny(c.Operands[len(c.Operands)-1].Type()) {
		return lib
	}
	return nil
}

func (o *outliner) isGiven(c *call, traits shape.Traits) bool {
	return slices.ContainsFunc(c.Operands, func(v ssa.Value) bool { return o.Types.Is(v.Type(), traits) })
}

// bindingFailure returns the errors of a binder.
func (o *outliner) bindingFailure(c *call, lib *library.Library) inventory.Ref {
	if c.Object.Name() == validate {
		return o.kept(validatorKey(lib), o.op(inventory.Failure))
	}
	statuses := c.refusals()
	if statuses == nil {
		statuses = []int{http.StatusBadRequest}
	}
	all := o.join()
	// c.Bind().WithAutoHandling().Body(&order)
	option, _ := c.Operand(library.Recv).(*ssa.Call)
	for _, status := range statuses {
		if instead := o.calls[option].refusals(); status == http.StatusInternalServerError && instead != nil {
			status = instead[0]
		}
		o.extend(all, o.add(inventory.Node{Op: inventory.Failure, Name: shape.Short(shape.Qualified(c.Object)), Index: status}))
	}
	// Where the handler cannot call the validator, the binder does.
	canValidate := func(v ssa.Value) bool { return shape.Method(v.Type(), validate) != nil }
	if len(c.Operands) > 1 && !slices.ContainsFunc(c.Operands, canValidate) {
		o.extend(all, o.kept(validatorKey(lib), 0))
	}
	return all
}

// validate is the method of a validator.
const validate = "Validate"

func (o *outliner) kept(key string, otherwise inventory.Ref) inventory.Ref {
	return o.add(inventory.Node{Op: inventory.Kept, Name: key, Args: []inventory.Ref{otherwise}})
}

func validatorKey(lib *library.Library) string { return "the errors of the validator of " + lib.Name }

// keepValidator stores the errors of a value that a framework is given to check requests with:
//
//	e.Validator = &checker{}
func (o *outliner) keepValidator(field *types.Var, stored inventory.Ref) {
	lib := library.Owner(field.Pkg().Path())
	if method := shape.Method(field.Type(), validate); method != nil && lib != nil {
		check := inventory.Call{Callee: o.callee(method, field.Type()), Args: []inventory.Ref{stored}}
		o.store(inventory.Store{Key: validatorKey(lib), Value: o.resultOf(check, inventory.IsError)})
	}
}

// resultOf adds a call that a library makes, and returns its first result.
func (o *outliner) resultOf(call inventory.Call, class inventory.Class) inventory.Ref {
	o.fn.Calls = append(o.fn.Calls, call)
	return o.add(inventory.Node{Op: inventory.Result, Class: class, Index: len(o.fn.Calls) - 1})
}
