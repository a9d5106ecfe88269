package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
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
	if pl.skipsCleanup(fn.SSA.Syntax()) {
		return nil
	}
	stmt := "return"
	if fn.SSA.Signature.Results().Len() > 0 {
		if expr, ok := last.(*ast.ExprStmt); ok && last == pl.stmt && types.Identical(pl.info.TypeOf(expr.X), fn.SSA.Signature.Results().At(0).Type()) {
			return pl.suggest("Return the response", insert(last.Pos(), "return "))
		}
		stmt = "return nil"
	} else if abort := pl.abort(); abort != "" && overrun.Kind == response.NextHandler {
		stmt = abort + "\n" + pl.indent() + stmt
	}
	end, ok := pl.endOfLine(last)
	if !ok {
		return nil
	}
	return pl.suggest("Return after the error", insert(end, "\n"+pl.indent()+stmt))
}

var cleanup = regexp.MustCompile(`(?i)^(r?unlock|close|release|rollback|done|cancel|stop|end|finish|free|dec|cleanup)$`)

// skipsCleanup reports whether function, after the place's block and without defer, releases something that it holds by then.
func (pl *place) skipsCleanup(function ast.Node) bool {
	end := pl.owner[0].End()
	isHeld := func(e ast.Expr) bool {
		return contains(e, func(ident *ast.Ident) bool {
			v, ok := pl.info.Uses[ident].(*types.Var)
			return ok && !v.IsField() && (v.Pos() < end || v.Parent() == v.Pkg().Scope())
		})
	}
	return contains(function, func(stmt ast.Stmt) bool {
		var done ast.Expr
		switch stmt := stmt.(type) {
		case *ast.ExprStmt:
			done = stmt.X
		case *ast.AssignStmt:
			done = stmt.Rhs[0]
		}
		if done == nil || stmt.Pos() < end {
			return false
		}
		if receive, ok := done.(*ast.UnaryExpr); ok {
			return receive.Op == token.ARROW && isHeld(receive.X) // a semaphore
		}
		call, ok := done.(*ast.CallExpr)
		if !ok {
			return false
		}
		name, _ := call.Fun.(*ast.Ident)
		if method, ok := call.Fun.(*ast.SelectorExpr); ok {
			name = method.Sel
		}
		return name != nil && cleanup.MatchString(name.Name) && isHeld(call)
	})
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
	return pl.suggest("Abort the chain", insert(end, "\n"+pl.indent()+pl.abort()))
}

// abort returns the call that stops the chain, or "" if the framework needs none.
func (pl *place) abort() string {
	name := pl.variable(func(t types.Type) bool { return pl.Types.Is(t, shape.Context) && shape.Method(t, "Abort") != nil })
	if name == "" {
		return ""
	}
	return name + ".Abort()"
}
