package survey

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A test is a condition that singles out errors. Without tests, a central writeError
// would lend every code that it knows to each handler that calls it.
type test struct {
	subject, target ssa.Value // errors.Is(subject, target), or subject == target
	narrowed        ssa.Value // or: errors.As, or a type assertion
	holds           bool      // on the edge that it was read from
}

// testOn returns the test that decides whether control goes from one block to another.
func (o *outliner) testOn(from, to *ssa.BasicBlock) (test, bool) {
	branch, ok := from.Instrs[len(from.Instrs)-1].(*ssa.If)
	if !ok || from.Succs[0] == from.Succs[1] {
		return test{}, false
	}
	t := test{holds: from.Succs[0] == to}
	switch cond := branch.Cond.(type) {
	case *ssa.BinOp:
		t.subject, t.target, t.holds = cond.X, cond.Y, t.holds == (cond.Op == token.EQL)
		if isFixed(cond.X) {
			t.subject, t.target = cond.Y, cond.X
		}
		if cond.Op != token.EQL && cond.Op != token.NEQ || o.value(t.target) == 0 {
			return test{}, false
		}
		class := o.fn.Nodes[o.value(t.target)].Class
		return t, class == inventory.IsError || class == inventory.IsCode
	case *ssa.Call:
		switch known := o.known(cond); {
		case known != nil && known.Result == library.Is:
			t.subject, t.target = cond.Call.Args[0], cond.Call.Args[1]
			return t, true
		case known != nil && known.Result == library.As:
			t.narrowed = cond
			return t, true
		}
	case *ssa.Extract:
		t.narrowed = cond.Tuple
		if assert, ok := cond.Tuple.(*ssa.TypeAssert); ok {
			return t, o.Types.Is(assert.X.Type(), shape.Error)
		} else if call, ok := cond.Tuple.(*ssa.Call); ok {
			return t, o.known(call) != nil && o.known(call).Result == library.As
		}
	}
	return test{}, false
}

func isFixed(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.MakeInterface:
		return isFixed(v.X)
	case *ssa.UnOp:
		return isFixed(v.X)
	case *ssa.Const, *ssa.Global:
		return true
	}
	return false
}

// conditionOn returns the node that is something if the edge can be taken, or 0 if it always can.
func (o *outliner) conditionOn(from, to *ssa.BasicBlock) inventory.Ref {
	t, ok := o.testOn(from, to)
	switch call, isCall := t.narrowed.(*ssa.Call); {
	case !ok || !t.holds:
		return 0
	case isCall:
		return o.add(o.narrowedBy(call))
	case t.narrowed != nil:
		return o.value(t.narrowed)
	}
	return o.op(inventory.Matches, o.use(t.subject, from), o.value(t.target))
}

// guardOn is like conditionOn, and also asks whether the edge's source can be reached.
func (o *outliner) guardOn(from, to *ssa.BasicBlock) inventory.Ref {
	return o.both(o.conditionOn(from, to), o.reach(from))
}

// reach returns the node that is something if block can be reached, or 0 if it always can.
func (o *outliner) reach(block *ssa.BasicBlock) inventory.Ref {
	ref, ok := o.reaches[block]
	if ok || block.Idom() == nil {
		return ref
	}
	o.reaches[block] = 0 // ends the recursion through a loop
	var ways []inventory.Ref
	for _, from := range block.Preds {
		way := o.conditionOn(from, block)
		if way == 0 {
			ways = nil
			break
		}
		ways = append(ways, way)
	}
	if ways != nil {
		ref = o.op(inventory.Join, ways...)
	}
	o.reaches[block] = o.both(ref, o.reach(block.Idom()))
	return o.reaches[block]
}

func (o *outliner) both(a, b inventory.Ref) inventory.Ref {
	if a == 0 {
		return b
	}
	return o.guarded(a, b)
}

func (o *outliner) guarded(ref, condition inventory.Ref) inventory.Ref {
	if ref == 0 || condition == 0 {
		return ref
	}
	return o.add(inventory.Node{Op: inventory.When, Class: o.fn.Nodes[ref].Class, Args: []inventory.Ref{ref, condition}})
}

// use returns the node of v as block sees it: an error is none of those that were ruled out on the way.
func (o *outliner) use(v ssa.Value, block *ssa.BasicBlock) inventory.Ref {
	ref := o.value(v)
	if ref == 0 || !o.isOpenError(v.Type()) || v.Referrers() == nil || len(*v.Referrers()) < 2 {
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
	if t, ok := o.testOn(from, to); ok && !t.holds && t.subject == v && isFixed(t.target) && o.isOpenError(v.Type()) {
		return o.add(inventory.Node{Op: inventory.Except, Class: inventory.IsError, Args: []inventory.Ref{ref, o.value(t.target)}})
	}
	return ref
}
