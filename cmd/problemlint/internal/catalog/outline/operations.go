package outline

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// An operation is a handler that returns its answer, and leaves the request and the response to a library.

// answersFor returns what a library sends, beside the errors, for an operation that c is given and whose input has the type t:
//
//	huma.Get(api, "/orders", func(ctx context.Context, in *t) (*output, error) { ... })
//
// That travels with the type argument, since a generic helper may stand between c and the library.
func (o *outliner) answersFor(c *call, t types.Type) inventory.Ref {
	input, ok := t.Underlying().(*types.Struct)
	if !ok {
		return 0
	}
	for _, v := range c.Operands {
		if sig, ok := v.Type().Underlying().(*types.Signature); ok && o.isOperationOn(sig, t) {
			statuses := append(o.eachStatus(library.InputRefusals(input), c), o.outputStatus(v, sig.Results().At(0).Type()))
			return o.join(o.op(inventory.Sent, statuses...), o.resolved(t, map[types.Type]bool{}))
		}
	}
	return 0
}

func (o *outliner) isOperationOn(sig *types.Signature, input types.Type) bool {
	return sig.Params().Len() == 2 && o.Types.ErrorResult(sig) == 1 && types.Identical(sig.Params().At(1).Type(), types.NewPointer(input))
}

// outputStatus returns the statuses that an operation puts into its output.
func (o *outliner) outputStatus(operation ssa.Value, output types.Type) inventory.Ref {
	for _, field := range o.Types.Fields(output) {
		if field.Var.Name() == library.OutputStatus {
			returned := o.resultOf(inventory.Call{Value: o.value(operation)}, inventory.Other)
			return o.add(inventory.Node{Op: inventory.Select, Field: new(o.describeField(output, field.Var)), Args: []inventory.Ref{returned}})
		}
	}
	return 0
}

// resolved returns the responses for the errors that an input, or a part of it, finds in itself.
func (o *outliner) resolved(t types.Type, seen map[types.Type]bool) inventory.Ref {
	const maxTypes = 500
	if t = shape.Deref(oneOf(t)); seen[t] || len(seen) > maxTypes {
		return 0
	}
	seen[t] = true
	all := o.join()
	if method := shape.Method(types.NewPointer(t), library.InputResolver); method != nil && o.Types.Framework(method.Signature()) != nil {
		errs := o.resultOf(inventory.Call{Callee: o.callee(method, nil)}, inventory.Other)
		o.extend(all, o.op(inventory.Sent, o.add(inventory.Node{Op: inventory.Faults, Class: inventory.IsNumber, Args: []inventory.Ref{errs}})))
	}
	for _, field := range o.Types.Fields(t) {
		o.extend(all, o.resolved(field.Var.Type(), seen))
	}
	return all
}

// adapted returns the handler that a library makes of an endpoint, and of the functions that decode and encode for it.
func (o *outliner) adapted(c *call) inventory.Ref {
	var endpoint, encoder inventory.Ref
	others := o.join()
	isWriter := func(param *types.Var) bool { return o.Types.Is(param.Type(), shape.Writer) }
	for _, v := range c.Operands {
		sig, _ := v.Type().Underlying().(*types.Signature)
		switch known := library.TypeOf(v.Type()); {
		case sig == nil:
		case slices.ContainsFunc(slices.Collect(sig.Params().Variables()), isWriter):
			encoder = o.value(v)
		case known != nil && known.Role == library.Endpoint:
			endpoint = o.value(v)
			fallthrough
		default:
			o.extend(others, o.value(v))
		}
	}
	return o.add(inventory.Node{Op: inventory.Adapted, Name: c.Known.Library.Name, Args: []inventory.Ref{others, endpoint, encoder}})
}
