package flow

import (
	"go/constant"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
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
	status, err := f.read(cond.X), f.statusOwner(cond.X)
	isChosen := status.May(value.ErrorStatus) || len(status.Ints()) > 1
	switch {
	case err != nil && f.read(err).May(value.Narrowed):
		f.refine(err, value.Of(value.Atom{Kind: value.Narrowed, Flags: value.Withheld}))
	case err != nil && (f.isAPIView(err) || f.isOpenError(err.Type())):
		f.markSendable(err)
		f.mark(err, value.Matched)
	case isChosen && slices.Contains(status.Ints(), 500): // status := statusOf(err)
		f.markSortedOut()
	case status.Only(value.Param) && f.constant(bound).Within(400, 500):
		f.markWithheld()
	}
}

// statusOwner returns the error that says of itself that it has this HTTP status, or nil: e.Status, errors.Code(err).
func (f *frame) statusOwner(status ssa.Value) ssa.Value {
	if library.TypeOf(status.Type()) != nil { // gRPC's codes are other numbers
		return nil
	}
	switch status := status.(type) {
	case *ssa.UnOp:
		addr, ok := status.X.(*ssa.FieldAddr)
		if ok && f.isAPIView(f.locate(addr).root) {
			return f.locate(addr).root
		}
		if ok && f.read(status).May(value.ErrorStatus) {
			return addr.X
		}
	case *ssa.Call:
		if known := f.knownCallee(status); known != nil && known.Result == library.CodeOf {
			return status.Call.Args[0]
		}
	}
	return nil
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
