package response

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// maxRevealDepth is how far a condition is read. One that is further from the failure excuses nothing, so no finding is lost.
const maxRevealDepth = 5

// revealsFailure reports whether v, a part of a condition that the facts cannot decide,
// may be the function's way to learn that failed has sent an error:
//
//	if user := load(w, r); user.ID == 0 {  // the helper's result
//	if c.IsAborted() {                     // the framework's record
//	if recorder.status != 0 {              // a wrapper's
func (w *walker) revealsFailure(v ssa.Value, failed ssa.Instruction, depth int) bool {
	instr, ok := v.(ssa.Instruction)
	if instr == failed || depth > 0 && w.types.Is(v.Type(), shape.Writer|shape.Carrier) {
		return true
	}
	if !ok || depth > maxRevealDepth {
		return false
	}
	reveals := func(part ssa.Value) bool { return part != nil && w.revealsFailure(part, failed, depth+1) }
	switch instr := instr.(type) {
	case *ssa.Call:
		switch call := w.calls[instr]; {
		case call == nil:
		case call.Known != nil:
			return call.Known.Result == library.Stopped || slices.ContainsFunc(call.Operands, func(v ssa.Value) bool { return !w.isResponse(v) && reveals(v) })
		case w.callees[instr] != nil, len(call.Operands) > 1 && slices.ContainsFunc(call.Operands, w.isResponse):
			return false // a check of its own, which happens to need the context
		}
	case *ssa.FieldAddr:
		if fields := w.types.Fields(instr.X.Type()); instr.Field < len(fields) {
			field := fields[instr.Field].Var
			if known := library.FieldOf(instr.X.Type(), field.Name()); known != nil && known.Result != library.Opaque {
				return true
			}
			if w.types.Is(field.Type(), shape.Request) {
				return false
			}
		}
	case *ssa.Alloc: // a variable that was assigned the result, or that the helper was given or has captured
		return slices.ContainsFunc(*instr.Referrers(), func(use ssa.Instruction) bool {
			switch use := use.(type) {
			case *ssa.Store:
				return use.Addr == instr && w.revealsFailure(use.Val, failed, depth+2)
			case *ssa.MakeClosure:
				return slices.Contains(*use.Referrers(), failed)
			}
			return use == failed
		})
	}
	return slices.ContainsFunc(instr.Operands(nil), func(operand *ssa.Value) bool { return reveals(*operand) })
}

// isResponse reports whether v gives access to the response, if only as an io.Writer.
func (w *walker) isResponse(v ssa.Value) bool {
	if converted, ok := v.(*ssa.ChangeInterface); ok {
		v = converted.X
	}
	return w.types.Is(v.Type(), shape.Responds)
}
