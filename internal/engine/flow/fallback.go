package flow

import (
	"go/constant"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/value"
)

func is5xx(status int) bool { return status/100 == 5 }

// rulesOutFallback reports whether cond, with this truth, shows that an error has got another status than the 500 of unknown ones:
//
//	status, text := statusOf(err), err.Error()
//	if status >= 500 {
//		text = "internal error"
//	}
func (f *frame) rulesOutFallback(cond *ssa.BinOp, truth bool) bool {
	bound, ok := cond.Y.(*ssa.Const)
	isNumber := ok && bound.Value != nil && bound.Value.Kind() == constant.Int
	if !isNumber || !isComparison(cond.Op) {
		return false
	}
	status := f.read(cond.X)
	isChosen := status.May(value.ErrorStatus) || len(status.Ints()) > 1
	return isChosen && slices.Contains(status.Ints(), 500) && constant.Compare(constant.MakeInt64(500), cond.Op, bound.Value) != truth
}

func isComparison(op token.Token) bool { return op.Precedence() == token.EQL.Precedence() }

// markSortedOut notes that the errors at hand, and the texts that were taken of them, are ones that a mapper knows.
func (f *frame) markSortedOut() {
	for _, param := range f.fn.SSA.Params {
		if f.isOpenError(param.Type()) {
			f.mark(param, value.Matched)
		}
	}
	for _, c := range f.Calls {
		call, ok := c.Instr.(*ssa.Call)
		if !ok || !call.Block().Dominates(f.block) {
			continue
		}
		results := []ssa.Value{call}
		for _, use := range usesOf(call) {
			if part, ok := use.(*ssa.Extract); ok {
				results = append(results, part)
			}
		}
		for _, result := range results {
			if f.env[result].Has(value.Atom.IsHeldError) {
				f.mark(result, value.Matched)
			}
		}
	}
}
