package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Return returns the fix that leaves the function at the end of the branch that sent an error.
func Return(p *engine.Package, fn *response.Func, overrun response.Overrun) []analysis.SuggestedFix {
	pl, ok := at(p, overrun.Failed)
	// A helper that only may fail needs a test of its outcome, and a helper's caller would not learn of a bare return.
	isHelper := !p.Types.IsHandler(fn.SSA.Signature) || len(fn.Callers) > 0
	if !ok || isHelper || fn.Statuses[overrun.Failed].May(value.Zero) {
		return nil
	}
	_, isClause := pl.owner[0].(*ast.CaseClause)
	_, isBranch := pl.owner[1].(*ast.IfStmt)
	last, reached := pl.list[len(pl.list)-1], flow.Pos(overrun.Reaches)
	goesOnInside := pl.owner[0].Pos() <= reached && reached < pl.owner[0].End()
	if !isClause && !isBranch || goesOnInside {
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

// skipsCleanup reports whether function, after the place's block and without defer, may release something that it holds by then.
func (pl *place) skipsCleanup(function ast.Node) bool {
	return contains(function, func(stmt ast.Stmt) bool {
		var done ast.Expr
		switch stmt := stmt.(type) {
		case *ast.ExprStmt:
			done = stmt.X
		case *ast.AssignStmt:
			if contains(stmt.Lhs[0], func(target *ast.Ident) bool { return target.Name == "_" || pl.isError(target) }) {
				done = stmt.Rhs[0]
			}
		}
		return stmt.Pos() >= pl.owner[0].End() && pl.mayRelease(function, done)
	})
}

// mayRelease reports whether e, which yields nothing but an error, has the shape of giving something back:
//
//	<-slots
//	mu.Unlock()        // it takes nothing, or a context
//	pool.Put(conn)     // it cannot fail, and takes no text
//	locks.Unlock(key)  // it cannot fail, and an earlier call took the same
func (pl *place) mayRelease(function ast.Node, e ast.Expr) bool {
	if receive, ok := e.(*ast.UnaryExpr); ok {
		return receive.Op == token.ARROW && contains(receive.X, pl.isHeld)
	}
	call, ok := e.(*ast.CallExpr)
	if !ok || pl.entry(call) != nil || !contains(call, pl.isHeld) {
		return false
	}
	if c := pl.Flow.CallAt(call.Lparen); c != nil && (logs(c.Object) || pl.isOtherLogger(c)) {
		return false
	}
	has := func(list []ast.Expr, traits shape.Traits) bool {
		return slices.ContainsFunc(list, func(e ast.Expr) bool { return pl.Types.Is(pl.info.TypeOf(e), traits) })
	}
	args := slices.DeleteFunc(slices.Clone(call.Args), func(arg ast.Expr) bool { return shape.IsContext(pl.info.TypeOf(arg)) })
	switch {
	case len(args) == 0:
		return true
	case !pl.info.Types[call].IsVoid() || has(args, shape.Responds):
		return false
	}
	return !has(args, shape.Stringy) || contains(function, func(earlier *ast.CallExpr) bool {
		return earlier.End() < pl.stmt.Pos() && slices.EqualFunc(earlier.Args, call.Args, pl.isSame)
	})
}

// isHeld reports whether name is a variable that exists at the end of the place's block, other than the request or the response.
func (pl *place) isHeld(name *ast.Ident) bool {
	v, ok := pl.info.Uses[name].(*types.Var)
	if !ok || v.IsField() || pl.Types.Is(v.Type(), shape.Responds|shape.Request) {
		return false
	}
	return v.Pos() < pl.owner[0].End() || pl.isGlobal(name)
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
	var method string
	name := pl.variable(func(t types.Type) bool {
		if known := library.TypeOf(t); known != nil && known.Role == library.Context {
			method = known.Library.Aborter
		}
		return method != ""
	})
	if name == "" {
		return ""
	}
	return name + "." + method + "()"
}
