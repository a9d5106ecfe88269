package outline

import (
	"cmp"
	"go/constant"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// isPredicate reports whether fn answers a question about an error with its last result. That is something where it may be true.
//
//	func isGone(err error) bool
//	func statusOf(err error) (status int, ok bool)
func (o *outliner) isPredicate(fn *ssa.Function) bool {
	if fn == nil || fn.Signature.Results().Len() == 0 || o.Types.ErrorParam(fn.Signature) < 0 {
		return false
	}
	return types.Identical(fn.Signature.Results().At(fn.Signature.Results().Len()-1).Type(), types.Typ[types.Bool])
}

// asked returns the node that is something if the call of a predicate may be true, or 0 for any other call.
func (o *outliner) asked(c *call) inventory.Ref {
	if o.isPredicate(c.Instr.Common().StaticCallee()) {
		return o.add(inventory.Node{Op: inventory.Result, Class: inventory.IsTruth, Index: c.index, Position: c.Signature.Results().Len() - 1})
	}
	// slices.ContainsFunc(targets, func(target error) bool { return errors.Is(err, target) })
	if c.key() == "slices.ContainsFunc" {
		if literal, ok := c.Operand(2).(*ssa.MakeClosure); ok && o.isPredicate(literal.Fn.(*ssa.Function)) {
			return o.resultOf(inventory.Call{Value: o.value(literal), Args: []inventory.Ref{o.operand(c, 1)}}, inventory.IsTruth)
		}
	}
	return 0
}

// truth returns the node that is something if the boolean v may be true in block.
func (o *outliner) truth(v ssa.Value, block *ssa.BasicBlock) inventory.Ref {
	if c, ok := v.(*ssa.Const); ok && !constant.BoolVal(c.Value) {
		return 0
	}
	return cmp.Or(o.condition(o.testOf(v, true), block), o.opaque)
}

// truthOfPhi is truth for a boolean that is put together, in a function that is given an error:
//
//	isGone := errors.Is(err, ErrGone) || errors.Is(err, sql.ErrNoRows)
func (o *outliner) truthOfPhi(phi *ssa.Phi) inventory.Ref {
	if all, ok := o.truths[phi]; ok || o.Types.ErrorParam(o.ssa.Signature) < 0 {
		return all
	}
	o.truths[phi] = o.join()
	for i, edge := range phi.Edges {
		from := phi.Block().Preds[i]
		o.extend(o.truths[phi], o.along(o.truth(edge, from), from, phi.Block()))
	}
	return o.truths[phi]
}
