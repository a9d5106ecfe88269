package outline

import (
	"cmp"
	"go/token"
	"go/types"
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
	return o.testOf(branch.Cond, from.Succs[0] == to)
}

// testOf returns the test that a condition is, where it holds or where it does not.
func (o *outliner) testOf(cond ssa.Value, holds bool) test {
	if extract, ok := cond.(*ssa.Extract); ok && extract.Index == extract.Tuple.Type().(*types.Tuple).Len()-1 {
		cond = extract.Tuple
	}
	switch cond := cond.(type) {
	case *ssa.BinOp:
		t := test{subject: cond.X, target: cond.Y, holds: holds == (cond.Op == token.EQL)}
		if isFixed(cond.X) {
			t.subject, t.target = cond.Y, cond.X
		}
		if recorded := cmp.Or(o.recorded(cond.X), o.recorded(cond.Y)); recorded != 0 {
			return test{narrowed: recorded, holds: holds == meansSome(cond)}
		}
		if o.isOutcomeOfHandler(cond.X) && isNil(cond.Y) {
			return test{narrowed: o.value(cond.X), holds: !t.holds}
		}
		if o.mayBeFault(t.target) && (cond.Op == token.EQL || cond.Op == token.NEQ) {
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
		} else if c != nil && holds {
			return test{narrowed: o.asked(c), holds: holds}
		}
	case *ssa.Phi:
		return test{narrowed: o.truthOfPhi(cond), holds: holds}
	}
	return test{}
}

// mayBeFault reports whether v may be an error, a code or an error status.
func (o *outliner) mayBeFault(v ssa.Value) bool {
	if _, isConst := v.(*ssa.Const); isConst {
		return o.namesCode(v) || statusOf(v) != 0
	}
	return o.classAt(o.value(v)).IsFault() || isReadFromFixed(v)
}

// isOutcomeOfHandler reports whether v is the error of a function value that is given the response:
//
//	if err := handle(w, r); err != nil {
func (o *outliner) isOutcomeOfHandler(v ssa.Value) bool {
	instr, _ := v.(*ssa.Call)
	c := o.calls[instr]
	isOfValue := c != nil && c.Object == nil
	return isOfValue && o.isOpenError(v.Type()) && o.isGiven(c, shape.Responds)
}

func isNil(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	return ok && c.IsNil()
}

// isReadFromFixed reports whether v is a field of a package-level variable, or what a method gives for it: NotFound.Code().
func isReadFromFixed(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.Call:
		return len(v.Call.Args) == 1 && isFixed(v.Call.Args[0])
	case *ssa.UnOp:
		field, ok := v.X.(*ssa.FieldAddr)
		return ok && isFixed(field.X)
	}
	return false
}

// recorded returns the errors that a context has recorded, if v is their list, its length or one of them. Otherwise it is 0.
func (o *outliner) recorded(v ssa.Value) inventory.Ref {
	switch v := v.(type) {
	case *ssa.Call:
		if builtin, ok := v.Call.Value.(*ssa.Builtin); ok && builtin.Name() == "len" {
			return o.recorded(v.Call.Args[0])
		} else if c := o.calls[v]; c.yields(library.Alias) || c.yields(library.Recorded) {
			return o.recorded(c.Operand(library.Recv))
		}
	case *ssa.UnOp:
		if field, ok := v.X.(*ssa.FieldAddr); ok && o.Types.Is(field.X.Type(), shape.Context) {
			if known := library.FieldOf(field.X.Type(), o.fieldName(field)); known != nil && known.Result == library.Recorded {
				return o.value(v)
			}
		}
	}
	return 0
}

// meansSome reports whether a comparison with a list of errors holds only if there are some: len(errs) > 0, last != nil, i < len(errs).
func meansSome(cond *ssa.BinOp) bool {
	_, endsInConst := cond.Y.(*ssa.Const)
	if cond.Op == token.LSS || cond.Op == token.LEQ {
		return !endsInConst
	}
	return cond.Op == token.NEQ || cond.Op != token.EQL && endsInConst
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
	return o.condition(o.testOn(from, to), from)
}

func (o *outliner) condition(t test, from *ssa.BasicBlock) inventory.Ref {
	switch {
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
	reach := o.reach(block.Idom())
	o.reaches[block] = reach // ends the recursion through a loop
	var ways []inventory.Ref
	for _, from := range block.Preds {
		ways = append(ways, o.conditionOn(from, block))
	}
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

// along returns ref where it comes by the edge from one block to another.
func (o *outliner) along(ref inventory.Ref, from, to *ssa.BasicBlock) inventory.Ref {
	return o.guarded(o.guarded(ref, o.conditionOn(from, to)), o.reach(from))
}

func (o *outliner) phi(v *ssa.Phi) inventory.Ref {
	all := o.join()
	for i, edge := range v.Edges {
		from, to := v.Block().Preds[i], v.Block()
		if ref := o.use(edge, from); ref != 0 {
			o.extend(all, o.along(o.exceptOn(ref, edge, from, to), from, to))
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
