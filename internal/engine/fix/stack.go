package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Stack returns the fix that takes the debug.Stack in leak out of the response, and logs it.
func Stack(p *engine.Package, leak flow.Leak) []analysis.SuggestedFix {
	pl, ok := at(p, leak.Instr)
	if !ok || slices.ContainsFunc(leak.Atoms, func(a value.Atom) bool { return a.Kind == value.Stack && a.Name != "debug.Stack" }) {
		return nil
	}
	var secrets []secret
	ast.Inspect(pl.path[0], func(n ast.Node) bool {
		e, ok := n.(ast.Expr)
		if ok && pl.isStack(e) {
			secrets = append(secrets, secret{pl.unconverted(e), e})
			return false
		}
		_, isLiteral := n.(*ast.FuncLit)
		return !isLiteral
	})
	if len(secrets) != 1 {
		return nil
	}
	stack := secrets[0]
	logged := types.ExprString(stack.value)
	if isBytes(pl.info.TypeOf(stack.value)) {
		logged = "string(" + logged + ")"
	}
	if cut, ok := pl.dropMember(stack.whole); ok {
		var logs []analysis.TextEdit
		if !pl.isLogged(stack.value) {
			logs, ok = pl.log(pl.failure(stack.value), "stack", logged)
		}
		if !ok {
			return nil
		}
		return pl.suggest("Log the stack and leave it out", append(logs, cut)...)
	}
	// Outside a 5xx, as on a debug route, the stack may be the whole point.
	phrase, ok := serverPhrase(leak.Status)
	if !ok {
		return nil
	}
	edits, ok := pl.conceal(secrets, phrase, "stack", logged)
	if !ok {
		return nil
	}
	return pl.suggest("Log the stack and send a fixed message", edits...)
}

// isStack reports whether e is debug.Stack(), a variable that holds just that, or a conversion of either.
func (pl *place) isStack(e ast.Expr) bool {
	isCall := func(e ast.Expr) bool { return pl.isCallOf(pl.unconverted(e), "runtime/debug.Stack") }
	ident, _ := pl.unconverted(e).(*ast.Ident)
	return isCall(e) || pl.info.Uses[ident] != nil && pl.isResultOf(ident, isCall)
}

// unconverted returns x for string(x) and []byte(x).
func (pl *place) unconverted(e ast.Expr) ast.Expr {
	if call, ok := e.(*ast.CallExpr); ok && pl.info.Types[call.Fun].IsType() {
		return call.Args[0]
	}
	return e
}

// dropMember returns the edit that removes Stack: e from its literal, unless the member is the message.
func (pl *place) dropMember(e ast.Expr) (analysis.TextEdit, bool) {
	member, ok := pl.parent(e).(*ast.KeyValueExpr)
	if !ok || member.Value != e || convention.Message.Matches(strings.Trim(types.ExprString(member.Key), "\"`")) {
		return analysis.TextEdit{}, false
	}
	literal := pl.parent(member).(*ast.CompositeLit)
	i := slices.Index(literal.Elts, ast.Expr(member))
	if len(literal.Elts) == 1 {
		return analysis.TextEdit{}, false // nothing would be left to send
	}
	if cut, _, ok := pl.ownLines(literal, member); ok {
		return cut, true
	}
	if i == 0 {
		return analysis.TextEdit{Pos: member.Pos(), End: literal.Elts[1].Pos()}, true
	}
	return analysis.TextEdit{Pos: literal.Elts[i-1].End(), End: member.End()}, true
}
