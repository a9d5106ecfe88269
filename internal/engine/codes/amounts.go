package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"
)

// givesAmounts reports whether the numbers of a table in d only look like statuses. That takes
// bare numbers, and one of: a number that no status has, nothing but 500, or a use as an amount.
//
//	map[Code]int{Busy: 503, Late: 2000}
//	map[Code]int{Late: 500}
//	time.Duration(delays[code]) * time.Millisecond
func (p *Package) givesAmounts(table *Table, d declaration) bool {
	tellsApart := false
	for _, row := range table.Rows {
		for e := range all[ast.Expr](row.Body) {
			switch e.(type) {
			case *ast.CallExpr, *ast.SelectorExpr:
				return false
			}
		}
		statuses, namesAPIError := p.statusesIn(row.Body)
		isSpecific := slices.ContainsFunc(statuses, func(n int) bool { return n >= 400 && n != 500 })
		tellsApart = tellsApart || namesAPIError || isSpecific
	}
	isOnlyFallback := !tellsApart && table.Node != nil
	return isOnlyFallback || slices.ContainsFunc(table.Rows, p.isOutOfRange) || p.isUsedAsAmount(d.obj)
}

// isOutOfRange reports whether all that a row gives is a number which cannot be a status.
func (p *Package) isOutOfRange(row Row) bool {
	numbers := slices.Collect(all[*ast.BasicLit](row.Body))
	if len(numbers) != 1 || len(slices.Collect(all[*ast.Ident](row.Body))) > 0 {
		return false
	}
	n, _ := strconv.Atoi(numbers[0].Value)
	return n != 0 && (n < 100 || n > 599)
}

// isUsedAsAmount reports whether the package calculates with what it gets from a variable or function.
func (p *Package) isUsedAsAmount(obj types.Object) bool {
	for _, fn := range p.flow.Funcs {
		for _, block := range fn.SSA.Blocks {
			for _, instr := range block.Instrs {
				op, ok := instr.(*ssa.BinOp)
				takesIt := ok && (comesFrom(op.X, obj) || comesFrom(op.Y, obj))
				if takesIt && isCalculation(op) {
					return true
				}
			}
		}
	}
	return false
}

// isCalculation reports whether op adds, multiplies, or orders two variables. A status is only divided, or held against constants.
func isCalculation(op *ssa.BinOp) bool {
	_, isConst := op.Y.(*ssa.Const)
	return slices.Contains([]token.Token{token.ADD, token.SUB, token.MUL}, op.Op) ||
		!isConst && slices.Contains([]token.Token{token.LSS, token.LEQ, token.GTR, token.GEQ}, op.Op)
}

// comesFrom reports whether v is an element of the variable obj, or a result of the function obj.
func comesFrom(v ssa.Value, obj types.Object) bool {
	switch v := v.(type) {
	case ssa.Member:
		return v.Object() == obj
	case *ssa.Call, *ssa.Lookup, *ssa.IndexAddr, *ssa.Extract, *ssa.UnOp, *ssa.Convert, *ssa.ChangeType:
		return comesFrom(*v.(ssa.Instruction).Operands(nil)[0], obj)
	}
	return false
}
