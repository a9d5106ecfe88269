package outline

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// findMethods works out, for each block, the methods of the requests that can get there.
// Middleware is shared by all of them, and often refuses only some.
func (o *outliner) findMethods() {
	if len(o.ssa.Blocks) == 0 {
		return
	}
	o.methods = make([]inventory.Methods, len(o.ssa.Blocks))
	o.methods[0] = ^inventory.Methods(0)
	for queue := []*ssa.BasicBlock{o.ssa.Blocks[0]}; len(queue) > 0; queue = queue[1:] {
		for i, next := range queue[0].Succs {
			if more := o.methods[queue[0].Index] & o.methodsOn(queue[0], i == 0) &^ o.methods[next.Index]; more != 0 {
				o.methods[next.Index] |= more
				queue = append(queue, next)
			}
		}
	}
}

// methodsOn returns the methods that can leave a block by the edge on which its condition holds, or does not: if r.Method == "GET".
func (o *outliner) methodsOn(from *ssa.BasicBlock, holds bool) inventory.Methods {
	const all = ^inventory.Methods(0)
	branch, ok := from.Instrs[len(from.Instrs)-1].(*ssa.If)
	if !ok {
		return all
	}
	cond, ok := branch.Cond.(*ssa.BinOp)
	if !ok || !o.isMethodOfRequest(cond.X) {
		return all
	}
	name, _ := constantText(cond.Y)
	switch method := inventory.MethodOf(name); {
	case method == inventory.MethodOf(""), cond.Op != token.EQL && cond.Op != token.NEQ:
		return all
	case holds == (cond.Op == token.EQL):
		return method
	default:
		return all &^ method
	}
}

func (o *outliner) isMethodOfRequest(v ssa.Value) bool {
	load, ok := v.(*ssa.UnOp)
	if !ok {
		return false
	}
	field, ok := load.X.(*ssa.FieldAddr)
	return ok && o.Types.Is(field.X.Type(), shape.Request) && o.fieldName(field) == "Method"
}

func (o *outliner) fieldName(addr *ssa.FieldAddr) string {
	if fields := o.Types.Fields(addr.X.Type()); addr.Field < len(fields) {
		return fields[addr.Field].Var.Name()
	}
	return ""
}
