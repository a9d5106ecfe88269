package outline

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

func (o *outliner) closure(fn *ssa.Function, bindings []ssa.Value) inventory.Ref {
	node := inventory.Node{Op: inventory.Closure, Name: fn.String()}
	for _, binding := range bindings {
		node.Args = append(node.Args, o.value(binding))
	}
	if declared, ok := fn.Object().(*types.Func); ok {
		if isWrapper := declared.Signature().Recv() != nil; isWrapper {
			o.outline(flow.Wrapper(fn))
		} else {
			node.Name = shape.Qualified(declared)
		}
		return o.add(node)
	}
	for param := range o.ssa.TypeParams().TypeParams() {
		node.Args = append(node.Args, o.typeArg(param))
	}
	if list := rangedBy(fn); list != nil {
		node.Args = append(node.Args, o.value(list))
	}
	ref := o.add(node)
	for i, binding := range bindings {
		o.put(binding, o.add(inventory.Node{Op: inventory.Assigned, Position: i, Args: []inventory.Ref{ref}}))
	}
	if slices.ContainsFunc(bindings, o.isResponse) {
		o.fn.Literals = append(o.fn.Literals, ref)
	}
	return ref
}

// rangedBy returns the slice that fn is the body of a loop over, or nil. Its closure is given that as one more free variable.
//
//	for _, wrap := range slices.Backward(middleware) {
func rangedBy(fn *ssa.Function) ssa.Value {
	if _, isBody := fn.Syntax().(*ast.RangeStmt); !isBody {
		return nil
	}
	for _, made := range *fn.Referrers() {
		for _, use := range *made.(ssa.Value).Referrers() {
			if loop, ok := use.(*ssa.Call); ok {
				if iterator, ok := loop.Call.Value.(*ssa.Call); ok && len(iterator.Call.Args) == 1 && isStandardCall(iterator) {
					return iterator.Call.Args[0]
				}
			}
		}
	}
	return nil
}

func isStandardCall(call *ssa.Call) bool {
	callee := call.Call.StaticCallee()
	return callee != nil && callee.Object() != nil && library.IsStandard(callee.Object().Pkg().Path())
}

func (o *outliner) isResponse(v ssa.Value) bool {
	return o.Types.Is(v.Type(), shape.Responds) || o.Types.Is(shape.Deref(v.Type()), shape.Responds)
}

// typeArg returns some value of type t. Type arguments are passed as such values, so that a call
// of a method on a type parameter goes where a call through an interface would.
func (o *outliner) typeArg(t types.Type) inventory.Ref {
	param, ok := types.Unalias(shape.Deref(t)).(*types.TypeParam)
	switch {
	case !ok:
		return o.box(o.opaque, t)
	case o.ssa.Parent() != nil:
		return o.add(inventory.Node{Op: inventory.Free, Index: len(o.ssa.FreeVars) + param.Index()})
	}
	return o.add(inventory.Node{Op: inventory.Param, Index: len(o.ssa.Params) + param.Index()})
}
