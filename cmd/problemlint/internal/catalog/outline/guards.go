package outline

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A test is a condition that singles out errors. Without tests, a central writeError
// would lend every code that it knows to each handler that calls it.
type test struct {
	subject, target ssa.Value     // errors.Is(subject, target), or subject == target
	narrowed        inventory.Ref // or what errors.As or a type assertion finds
	holds           bool          // on the edge that it was read from
}

// testOn returns the test that decides whether control goes from one block to another. It is zero if there is none.
func (o *outliner) testOn(from, to *ssa.BasicBlock) test {
	branch, ok := from.Instrs[len(from.Instrs)-1].(*ssa.If)
	if !ok || from.Succs[0] == from.Succs[1] {
		return test{}
	}
	cond, holds := branch.Cond, from.Succs[0] == to
	if extract, ok := cond.(*ssa.Extract); ok {
		cond = extract.Tuple
	}
	switch cond := cond.(type) {
	case *ssa.BinOp:
		t := test{subject: cond.X, target: cond.Y, holds: holds == (cond.Op == token.EQL)}
		if isFixed(cond.X) {
			t.subject, t.target = cond.Y, cond.X
		}
		if (cond.Op == token.EQL || cond.Op == token.NEQ) && o.classAt(o.value(t.target)).IsFault() {
			return t
		}
	case *ssa.TypeAssert:
		if o.Types.Is(cond.X.Type(), shape.Error) {
			return test{narrowed: o.value(cond), holds: holds}
		}
	case *ssa.Call:
		if c := o.calls[cond]; c.yields(library.Is) {
			return test{subject: c.Operand(1), target: c.Operand(2), holds: holds}
		} else if c.yields(library.As) {
			return test{narrowed: o.narrowedBy(c), holds: holds}
		}
	}
	return test{}
}

// isFixed reports whether v is a constant or a package-level variable.
func isFixed(v ssa.Value) bool {
	switch v.(type) {
	case *ssa.MakeInterface, *ssa.UnOp:
		return isFixed(firstOperand(v))
	case *ssa.Const, *ssa.Global:
		return true
	}
	return false
}

// conditionOn returns the node that is something if the edge can be taken, or 0 if it always can.
func (o *outliner) conditionOn(from, to *ssa.BasicBlock) inventory.Ref {
	switch t := o.testOn(from, to); {
	case !t.holds:
		return 0
	case t.subject == nil:
		return t.narrowed
	default:
		return o.op(inventory.Matches, o.use(t.subject, from), o.value(t.target))
	}
}

// reach returns the node that is something if block can be reached, or 0 if it always can.
func (o *outliner) reach(block *ssa.BasicBlock) inventory.Ref {
	if ref, ok := o.reaches[block]; ok || block.Idom() == nil {
		return ref
	}
	o.reaches[block] = 0 // ends the recursion through a loop
	var ways []inventory.Ref
	for _, from := range block.Preds {
		ways = append(ways, o.conditionOn(from, block))
	}
	reach := o.reach(block.Idom())
	if !slices.Contains(ways, 0) {
		reach = o.guarded(o.join(ways...), reach)
	}
	o.reaches[block] = reach
	return reach
}

func (o *outliner) guarded(ref, condition inventory.Ref) inventory.Ref {
	if ref == 0 || condition == 0 {
		return ref
	}
	return o.add(inventory.Node{Op: inventory.When, Class: o.classAt(ref), Args: []inventory.Ref{ref, condition}})
}

func (o *outliner) phi(v *ssa.Phi) inventory.Ref {
	all := o.join()
	for i, edge := range v.Edges {
		from, to := v.Block().Preds[i], v.Block()
		if ref := o.use(edge, from); ref != 0 {
			o.extend(all, o.guarded(o.guarded(o.exceptOn(ref, edge, from, to), o.conditionOn(from, to)), o.reach(from)))
		}
	}
	return all
}

// use returns the node of v as block sees it: an error is none of those that were ruled out on the way.
func (o *outliner) use(v ssa.Value, block *ssa.BasicBlock) inventory.Ref {
	ref := o.value(v)
	if ref == 0 || !o.isOpenError(v.Type()) {
		return ref
	}
	def, _ := v.(ssa.Instruction)
	for ; block != nil && (def == nil || def.Block() != block); block = block.Idom() {
		if len(block.Preds) == 1 {
			ref = o.exceptOn(ref, v, block.Preds[0], block)
		}
	}
	return ref
}

func (o *outliner) exceptOn(ref inventory.Ref, v ssa.Value, from, to *ssa.BasicBlock) inventory.Ref {
	t := o.testOn(from, to)
	isRuledOut := !t.holds && t.subject == v && isFixed(t.target)
	if isRuledOut && o.isOpenError(v.Type()) {
		return o.add(inventory.Node{Op: inventory.Except, Class: inventory.IsError, Args: []inventory.Ref{ref, o.value(t.target)}})
	}
	return ref
}
