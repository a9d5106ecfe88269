package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Wrapper returns the record of the function that SSA makes for a method value or a method expression:
//
//	add := router.Add
//
// It has no source, and only passes its arguments on, so it is not interpreted.
func Wrapper(wrapper *ssa.Function) *Func {
	fn := &Func{SSA: wrapper, FullName: wrapper.String(), Name: displayName(wrapper)}
	method := wrapper.Object().(*types.Func)
	for _, block := range wrapper.Blocks {
		for _, instr := range block.Instrs {
			call, ok := instr.(*ssa.Call)
			if !ok {
				continue
			}
			if _, isNilCheck := call.Call.Value.(*ssa.Builtin); isNilCheck {
				continue
			}
			c := &Call{Instr: call, In: fn, Object: method, Known: library.FuncOf(method), Signature: call.Call.Signature(), Operands: call.Call.Args, offset: 1}
			if call.Call.IsInvoke() {
				c.Operands = slices.Concat([]ssa.Value{call.Call.Value}, c.Operands)
			}
			c.Args = slices.Repeat([]*value.Value{value.Any}, len(c.Operands))
			fn.Calls = append(fn.Calls, c)
		}
	}
	return fn
}
