package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/passes/internal/engine"
	"github.com/problemlint/problemlint/passes/internal/flow"
	"github.com/problemlint/problemlint/passes/internal/shape"
	"github.com/problemlint/problemlint/passes/internal/value"
)

const fixedMessage = `"internal server error"`

// A mention is a place where a call's arguments show an error: err.Error(), or err itself.
type mention struct {
	whole ast.Expr
	err   ast.Expr
}

// RawError returns the fix that keeps the error in leak from the client.
func RawError(p *engine.Package, leak flow.Leak) []analysis.SuggestedFix {
	pl, ok := at(p, leak.Instr)
	if !ok {
		return nil
	}
	mentions, ok := pl.mentions()
	if !ok {
		return nil
	}
	err := types.ExprString(mentions[0].err)
	var edits []analysis.TextEdit
	if sentinel := pl.matchedSentinel(err); sentinel != "" {
		for _, m := range mentions {
			edits = append(edits, replace(m.err, sentinel))
		}
		return suggest("Send the sentinel's own text", edits...)
	}
	if codes := leak.Status.Ints(); !leak.Status.Only(value.Const) || len(codes) == 0 || slices.Min(codes) < 500 {
		return nil
	}
	if fixes := pl.useRuntime(); fixes != nil {
		return fixes
	}
	for _, m := range mentions {
		if m.whole == m.err && !pl.takesAnything(m.whole) {
			return nil
		}
		edits = append(edits, replace(m.whole, fixedMessage))
	}
	if !pl.isLogged(err) {
		logs, ok := pl.log("error", err)
		if !ok {
			return nil
		}
		edits = append(logs, edits...)
	}
	return suggest("Send a fixed message and log the cause", edits...)
}

// mentions returns the mentions of one error in the place's own node, if nothing else there can hold its text.
func (pl *place) mentions() ([]mention, bool) {
	var found []mention
	safe := true
	ast.Inspect(pl.path[0], func(n ast.Node) bool {
		e, ok := n.(ast.Expr)
		if !ok || e == pl.path[0] || pl.info.TypeOf(e) == nil || pl.info.Types[e].IsType() {
			return true
		}
		m := mention{e, e}
		if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
			if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "Error" {
				m.err = method.X
			}
		}
		if ident, isIdent := e.(*ast.Ident); isIdent && pl.info.Types[e].Type == nil && pl.info.Defs[ident] == nil {
			return false // a field's name
		}
		if t := pl.info.TypeOf(m.err); pl.Types.Is(t, shape.Error) && types.IsInterface(t) {
			safe = safe && isName(m.err) && (found == nil || types.ExprString(found[0].err) == types.ExprString(m.err))
			found = append(found, m)
			return false
		}
		_, isLiteral := e.(*ast.FuncLit)
		safe = safe && !isLiteral && !pl.mayHoldError(e)
		return true
	})
	return found, safe && found != nil
}

// mayHoldError reports whether e is a local variable that some other statement builds from an error.
func (pl *place) mayHoldError(e ast.Expr) bool {
	ident, ok := e.(*ast.Ident)
	if !ok {
		return false
	}
	v, ok := pl.info.Uses[ident].(*types.Var)
	if !ok || v.IsField() || pl.Types.Is(v.Type(), shape.Responds|shape.Request|shape.Scalar) || len(pl.path) < 2 {
		return false
	}
	holds := false
	ast.Inspect(pl.path[len(pl.path)-2], func(n ast.Node) bool {
		if assign, ok := n.(*ast.AssignStmt); ok && len(assign.Lhs) == len(assign.Rhs) && assign != pl.stmt {
			for i, target := range assign.Lhs {
				holds = holds || pl.uses(target, func(obj types.Object) bool { return obj == v }) &&
					pl.uses(assign.Rhs[i], func(obj types.Object) bool { return pl.Types.Is(obj.Type(), shape.Error) })
			}
		}
		return true
	})
	return holds
}

func (pl *place) uses(n ast.Node, match func(types.Object) bool) bool {
	for node := range ast.Preorder(n) {
		if ident, ok := node.(*ast.Ident); ok && pl.info.ObjectOf(ident) != nil && match(pl.info.ObjectOf(ident)) {
			return true
		}
	}
	return false
}

// takesAnything reports whether a string may stand where the error e does.
func (pl *place) takesAnything(e ast.Expr) bool {
	for node := range ast.Preorder(pl.path[0]) {
		switch parent := node.(type) {
		case *ast.CallExpr:
			sig, ok := pl.info.TypeOf(parent.Fun).(*types.Signature)
			if i := slices.Index(parent.Args, e); ok && i >= 0 {
				t := sig.Params().At(min(i, sig.Params().Len()-1)).Type()
				if list, ok := t.(*types.Slice); ok && sig.Variadic() {
					t = list.Elem()
				}
				return shape.IsAny(t) && pl.callee(parent) != "fmt.Errorf"
			}
		case *ast.CompositeLit:
			table, ok := pl.info.TypeOf(parent).Underlying().(*types.Map)
			if ok && slices.ContainsFunc(parent.Elts, func(elt ast.Expr) bool { return elt.(*ast.KeyValueExpr).Value == e }) {
				return shape.IsAny(table.Elem())
			}
		}
	}
	return false
}

var logCall = regexp.MustCompile(`(?i)log`)

// isLogged reports whether an earlier statement of the same block logs the error.
func (pl *place) isLogged(err string) bool {
	return slices.ContainsFunc(pl.list[:slices.Index(pl.list, pl.stmt)], func(stmt ast.Stmt) bool {
		expr, ok := stmt.(*ast.ExprStmt)
		if !ok {
			return false
		}
		call, ok := expr.X.(*ast.CallExpr)
		return ok && logCall.MatchString(pl.callee(call)) && pl.uses(call, func(obj types.Object) bool { return obj.Name() == err })
	})
}

// matchedSentinel returns X if the place's block is entered only when errors.Is(err, X), and otherwise "".
func (pl *place) matchedSentinel(err string) string {
	var cond ast.Expr
	if clause, ok := pl.owner[0].(*ast.CaseClause); ok && len(clause.List) == 1 {
		cond = clause.List[0]
	} else if branch, ok := pl.owner[1].(*ast.IfStmt); ok && branch.Body == pl.owner[0] {
		cond = branch.Cond
	}
	isReassigned := slices.ContainsFunc(pl.list[:slices.Index(pl.list, pl.stmt)], func(stmt ast.Stmt) bool {
		assign, ok := stmt.(*ast.AssignStmt)
		return ok && slices.ContainsFunc(assign.Lhs, func(e ast.Expr) bool { return types.ExprString(e) == err })
	})
	if isReassigned {
		return ""
	}
	return pl.sentinelIn(cond, err)
}

func (pl *place) sentinelIn(cond ast.Expr, err string) string {
	switch cond := ast.Unparen(cond).(type) {
	case *ast.BinaryExpr:
		if cond.Op == token.LAND {
			return max(pl.sentinelIn(cond.X, err), pl.sentinelIn(cond.Y, err))
		}
	case *ast.CallExpr:
		name := pl.callee(cond)
		if name != "errors.Is" && name != "github.com/pkg/errors.Is" || types.ExprString(cond.Args[0]) != err || !isName(cond.Args[1]) {
			return ""
		}
		if pl.uses(cond.Args[1], func(obj types.Object) bool { return obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope() }) {
			return types.ExprString(cond.Args[1])
		}
	}
	return ""
}

// Stack returns the fix that logs the debug.Stack in leak, and sends a fixed message in its place.
func Stack(p *engine.Package, leak flow.Leak) []analysis.SuggestedFix {
	pl, ok := at(p, leak.Instr)
	if !ok || slices.ContainsFunc(leak.Atoms, func(a value.Atom) bool { return a.Kind == value.Stack && a.Name != "debug.Stack" }) {
		return nil
	}
	var edits []analysis.TextEdit
	stack := ""
	ast.Inspect(pl.path[0], func(n ast.Node) bool {
		call, ok := n.(*ast.CallExpr)
		if !ok {
			return true
		}
		inner, text := call, "[]byte("+fixedMessage+")"
		if len(call.Args) == 1 && types.ExprString(call.Fun) == "string" {
			if arg, ok := call.Args[0].(*ast.CallExpr); ok {
				inner, text = arg, fixedMessage
			}
		}
		if pl.callee(inner) != "runtime/debug.Stack" {
			return true
		}
		stack, edits = "string("+types.ExprString(inner)+")", append(edits, replace(call, text))
		return false
	})
	if stack == "" {
		return nil
	}
	logs, ok := pl.log("stack", stack)
	if !ok {
		return nil
	}
	return suggest("Log the stack and send a fixed message", append(logs, edits...)...)
}
