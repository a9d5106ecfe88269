package fix

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// logs reports whether fn writes to a log. The functions of the standard package have no level.
func logs(fn *types.Func) bool {
	if known := library.FuncOf(fn); known != nil {
		return known.Log != 0 || known.LogAt != 0
	}
	isStandardLog := fn != nil && fn.Pkg() != nil && fn.Pkg().Path() == "log"
	return isStandardLog && fn.Signature().Variadic()
}

// failure returns a log message that tells the place from others: its function, and the call that gave value.
func (pl *place) failure(value ast.Expr) string {
	function, source := "request", ""
	if decl, ok := pl.declaration().(*ast.FuncDecl); ok {
		function = decl.Name.Name
	}
	for node := range ast.Preorder(pl.declaration()) {
		assign, ok := node.(*ast.AssignStmt)
		if !ok || assign.End() > pl.stmt.Pos() || !pl.isSame(assign.Lhs[len(assign.Lhs)-1], value) {
			continue
		}
		source = ""
		if call, ok := assign.Rhs[0].(*ast.CallExpr); ok && pl.is(value, shape.Error) {
			if fn := typeutil.Callee(pl.info, call); fn != nil {
				source = ": " + fn.Name()
			}
		}
	}
	return function + source + " failed"
}

// isLogged reports whether an earlier statement on the way to the place, or the next one, logs value at a level that is normally on.
func (pl *place) isLogged(value ast.Expr) bool {
	var near []ast.Stmt
	if i := slices.Index(pl.list, pl.stmt); i+1 < len(pl.list) {
		near = append(near, pl.list[i+1])
	}
	for _, owner := range pl.owner {
		for _, stmt := range statementsOf(owner) {
			if stmt.End() <= pl.stmt.Pos() {
				near = append(near, stmt)
			}
		}
	}
	return slices.ContainsFunc(near, func(stmt ast.Stmt) bool {
		if discarded(stmt) == nil || pl.isAssigned(value, stmt.End()) {
			return false
		}
		return contains(stmt, func(e ast.Expr) bool { return pl.isSame(e, value) }) && contains(stmt, func(e *ast.CallExpr) bool {
			call := pl.Flow.CallAt(e.Lparen)
			if call != nil && call.Local != nil {
				return slices.ContainsFunc(call.Local.Calls, isHeard)
			}
			return call != nil && (isHeard(call) || pl.isOtherLogger(call))
		})
	})
}

// isOtherLogger reports whether call has the form of a logger that no table lists: it prints anything, and neither yields nor responds.
func (pl *place) isOtherLogger(call *flow.Call) bool {
	sig := call.Signature
	if call.Known != nil || call.Object == nil || !sig.Variadic() || sig.Results().Len() > 0 {
		return false
	}
	isQuiet := strings.HasPrefix(call.Object.Name(), "Debug") || strings.HasPrefix(call.Object.Name(), "Trace")
	list, _ := sig.Params().At(sig.Params().Len() - 1).Type().(*types.Slice)
	return !isQuiet && list != nil && shape.IsAny(list.Elem()) && pl.Types.Framework(sig) == nil
}

// isHeard reports whether call logs above the debug level.
func isHeard(call *flow.Call) bool {
	if call.Known == nil {
		return logs(call.Object)
	}
	if call.Known.Records != 0 {
		return true // whatever answers the error logs it
	}
	isDebug := func(level int) bool { return library.SlogLevel(level) == library.Debug }
	return call.Known.Log > library.Debug || call.Known.LogAt != 0 && !slices.ContainsFunc(call.Arg(call.Known.LogAt).Ints(), isDebug)
}
