package flow

import (
	"go/constant"

	"golang.org/x/tools/go/ssa"
)

// emptySide returns the successor of block that only runs if the variadic parameter is empty, or -1:
//
//	if len(args) == 0 {
func emptySide(block *ssa.BasicBlock) int {
	fn := block.Parent()
	branch, ok := block.Instrs[len(block.Instrs)-1].(*ssa.If)
	if !ok || !fn.Signature.Variadic() {
		return -1
	}
	test, ok := branch.Cond.(*ssa.BinOp)
	if !ok || !isLengthOf(test.X, fn.Params[len(fn.Params)-1]) {
		return -1
	}
	bound, ok := test.Y.(*ssa.Const)
	if !ok {
		return -1
	}
	holds := func(length int64) bool { return constant.Compare(constant.MakeInt64(length), test.Op, bound.Value) }
	switch {
	case holds(0) == holds(1) || holds(1) != holds(2):
		return -1
	case holds(0):
		return 0
	}
	return 1
}

func isLengthOf(v, list ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	return ok && call.Call.Value.Name() == "len" && call.Call.Args[0] == list
}
