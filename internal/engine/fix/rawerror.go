package fix

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// RawError returns the fix that keeps the error in leak from the client.
func RawError(p *engine.Package, leak flow.Leak) []analysis.SuggestedFix {
	pl, ok := at(p, leak.Instr)
	// The stack's fix comes first, since some drivers give up on fixes that overlap.
	if !ok || Stack(p, leak) != nil {
		return nil
	}
	secrets := pl.errors()
	if len(secrets) == 0 {
		return nil
	}
	err := secrets[0].value
	if sentinel := pl.matchedSentinel(err); sentinel != nil {
		if len(secrets) > 1 || !pl.isOnlyPrinted(secrets[0]) {
			return nil // an error that is passed on whole may be logged or unwrapped
		}
		return pl.suggest("Send the sentinel's own text", replace(err, types.ExprString(sentinel)))
	}
	phrase, ok := serverPhrase(leak.Status)
	if !ok {
		return nil
	}
	if fixes := pl.handOver(); fixes != nil {
		return fixes
	}
	key := library.ErrorKey
	if !pl.Types.Is(pl.info.TypeOf(err), shape.Error) {
		key = "panic"
	}
	edits, ok := pl.conceal(secrets, phrase, key, types.ExprString(err))
	if !ok {
		return nil
	}
	return pl.suggest("Send a fixed message and log the cause", edits...)
}

// errors returns each mention of one error or panic value in the place's own node, or none if something else there can hold its text.
func (pl *place) errors() []secret {
	var found []secret
	safe := true
	ast.Inspect(pl.path[0], func(n ast.Node) bool {
		e, ok := n.(ast.Expr)
		if !ok || e == pl.path[0] || !pl.info.Types[e].IsValue() {
			return true
		}
		s := secret{e, e}
		if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
			if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "Error" {
				s.value = method.X
			}
		}
		if pl.isError(s.value) {
			found = append(found, s)
			safe = safe && pl.isSame(s.value, found[0].value)
			return false
		}
		_, isLiteral := e.(*ast.FuncLit)
		safe = safe && !isLiteral && !pl.mayHoldError(e)
		return true
	})
	if !safe {
		return nil
	}
	return found
}

// isOnlyPrinted reports whether s is err.Error(), or err under a verb that takes its text.
func (pl *place) isOnlyPrinted(s secret) bool {
	if s.whole != s.value {
		return true
	}
	call, ok := pl.parent(s.value).(*ast.CallExpr)
	if !ok || pl.formatOf(call, s.value) < 0 {
		return false
	}
	_, ok = pl.redact(s.value, "")
	return ok
}

func (pl *place) isError(e ast.Expr) bool {
	t := pl.info.TypeOf(e)
	if t == nil || !types.IsInterface(t) {
		return false
	}
	return pl.Types.Is(t, shape.Error) || pl.isResultOf(e, func(source ast.Expr) bool { return pl.isCallOf(source, "recover") })
}

// mayHoldError reports whether e is a local variable that some other statement builds from an error.
func (pl *place) mayHoldError(e ast.Expr) bool {
	ident, _ := e.(*ast.Ident)
	v, ok := pl.info.Uses[ident].(*types.Var)
	if !ok || v.IsField() || pl.Types.Is(v.Type(), shape.Responds|shape.Request|shape.Scalar) {
		return false
	}
	return contains(pl.declaration(), func(assign *ast.AssignStmt) bool {
		if assign == pl.stmt || len(assign.Lhs) != len(assign.Rhs) {
			return false
		}
		for i, target := range assign.Lhs {
			if contains(target, func(name *ast.Ident) bool { return pl.info.ObjectOf(name) == v }) && contains(assign.Rhs[i], pl.isError) {
				return true
			}
		}
		return false
	})
}

// matchedSentinel returns X if the place's block is entered only when errors.Is(err, X), and otherwise nil.
func (pl *place) matchedSentinel(err ast.Expr) ast.Expr {
	var cond ast.Expr
	if clause, ok := pl.owner[0].(*ast.CaseClause); ok && len(clause.List) == 1 {
		choice, ok := pl.owner[2].(*ast.SwitchStmt)
		if ok && choice.Tag == nil && !contains(choice, func(jump *ast.BranchStmt) bool { return jump.Tok == token.FALLTHROUGH }) {
			cond = clause.List[0]
		}
	} else if branch, ok := pl.owner[1].(*ast.IfStmt); ok && branch.Body == pl.owner[0] {
		cond = branch.Cond
	}
	if cond == nil || pl.isAssigned(err, cond.End()) {
		return nil
	}
	return pl.sentinelIn(cond, err)
}

func (pl *place) sentinelIn(cond, err ast.Expr) ast.Expr {
	switch cond := ast.Unparen(cond).(type) {
	case *ast.BinaryExpr:
		if cond.Op != token.LAND {
			return nil
		}
		if sentinel := pl.sentinelIn(cond.X, err); sentinel != nil {
			return sentinel
		}
		return pl.sentinelIn(cond.Y, err)
	case *ast.CallExpr:
		known := pl.entry(cond)
		isTest := known != nil && known.Result == library.Is
		if !isTest || len(cond.Args) != 2 || !pl.isSame(cond.Args[0], err) {
			return nil
		}
		target := cond.Args[1]
		if isName(target) && pl.lookup(root(target).Name) == pl.info.Uses[root(target)] && contains(target, pl.isGlobal) {
			return target
		}
	}
	return nil
}

func (pl *place) isGlobal(name *ast.Ident) bool {
	obj := pl.info.Uses[name]
	return obj != nil && obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
}
