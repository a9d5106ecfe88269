package fix

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/passes/internal/engine"
	"github.com/problemlint/problemlint/passes/internal/flow"
	"github.com/problemlint/problemlint/passes/internal/response"
	"github.com/problemlint/problemlint/passes/internal/shape"
	"github.com/problemlint/problemlint/passes/internal/value"
)

// Return returns the fix that leaves the function at the end of the branch that sent an error.
func Return(p *engine.Package, fn *response.Func, overrun response.Overrun) []analysis.SuggestedFix {
	pl, ok := at(p, overrun.Failed)
	// A helper that only may fail needs a test of its outcome, and a helper's caller would not learn of a bare return.
	if !ok || fn.Statuses[overrun.Failed].May(value.Zero) || !p.Types.IsHandler(fn.SSA.Signature) || len(fn.Callers) > 0 {
		return nil
	}
	_, isClause := pl.owner[0].(*ast.CaseClause)
	_, isBranch := pl.owner[1].(*ast.IfStmt)
	last, reached := pl.list[len(pl.list)-1], flow.Pos(overrun.Reaches)
	if !isClause && !isBranch || pl.owner[0].Pos() <= reached && reached < pl.owner[0].End() {
		return nil
	}
	switch last.(type) {
	case *ast.ExprStmt, *ast.AssignStmt, *ast.IncDecStmt:
	default:
		return nil
	}
	stmt := "return"
	if fn.SSA.Signature.Results().Len() > 0 {
		if expr, ok := last.(*ast.ExprStmt); ok && last == pl.stmt && types.Identical(pl.info.TypeOf(expr.X), fn.SSA.Signature.Results().At(0).Type()) {
			return suggest("Return the response", insert(last.Pos(), "return "))
		}
		stmt = "return nil"
	} else if abort := pl.abort(); abort != "" && overrun.Kind == response.NextHandler {
		stmt = abort + "\n" + pl.indent() + stmt
	}
	end, ok := pl.endOfLine(last)
	if !ok {
		return nil
	}
	return suggest("Return after the error", insert(end, "\n"+pl.indent()+stmt))
}

// Abort returns the fix that stops the framework's chain where a middleware sends an error.
func Abort(p *engine.Package, fn *response.Func, failed ssa.Instruction) []analysis.SuggestedFix {
	pl, ok := at(p, failed)
	if !ok || pl.abort() == "" || fn.Statuses[failed].May(value.Zero) {
		return nil
	}
	end, ok := pl.endOfLine(pl.stmt)
	if _, returns := pl.stmt.(*ast.ReturnStmt); !ok || returns {
		return nil
	}
	return suggest("Abort the chain", insert(end, "\n"+pl.indent()+pl.abort()))
}

// abort returns the call that stops the chain, or "" if the framework needs none.
func (pl *place) abort() string {
	name := pl.variable(func(t types.Type) bool { return pl.Types.Is(t, shape.Context) && shape.Method(t, "Abort") != nil })
	if name == "" {
		return ""
	}
	return name + ".Abort()"
}
