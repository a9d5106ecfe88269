package flow

import (
	"go/constant"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

func is5xx(status int) bool { return status/100 == 5 }

// assumeNo500 handles a comparison that, with this truth, shows a status to be other than the 500 of unknown errors:
//
//	if status >= 500 {
//		text = "internal error"
//	}
func (f *frame) assumeNo500(cond *ssa.BinOp, truth bool) {
	bound, ok := cond.Y.(*ssa.Const)
	isNumber := ok && bound.Value != nil && bound.Value.Kind() == constant.Int
	if !isNumber || !isComparison(cond.Op) || constant.Compare(constant.MakeInt64(500), cond.Op, bound.Value) == truth {
		return
	}
	status := f.read(cond.X)
	isChosen := status.May(value.ErrorStatus) || len(status.Ints()) > 1
	switch {
	case isChosen && slices.Contains(status.Ints(), 500): // status := statusOf(err)
		f.markSortedOut()
	case status.Only(value.Param) && f.constant(bound).Within(400, 500):
		f.markWithheld()
	}
}

// markWithheld notes that what the caller passed is only sent from here on if the caller asked for no 5xx.
func (f *frame) markWithheld() {
	for _, param := range f.fn.SSA.Params {
		if f.types.Is(param.Type(), shape.Stringy|shape.Interface) && !f.types.Is(param.Type(), shape.Responds) {
			f.mark(param, value.Withheld)
		}
	}
	for _, c := range f.Calls { // text := err.Error()
		if call, ok := c.Instr.(*ssa.Call); ok && call.Block().Dominates(f.block) && f.env[call].Has(value.Atom.IsHeldError) {
			f.mark(call, value.Withheld)
		}
	}
}

// IsWithheld reports whether the parameter a, which is sent with status, stays unsent in the call that b binds.
func IsWithheld(a value.Atom, status *value.Value, b value.Binding) bool {
	return a.Has(value.Withheld) && status.Only(value.Param) && status.Bind(b).Within(500, 599)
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
