package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// log returns the edits that log a value ahead of the place's statement: as the file or package does elsewhere, or else with slog.
func (pl *place) log(message, key, value string) ([]analysis.TextEdit, bool) {
	if logger, style := pl.habitualLogger(); style != nil {
		return []analysis.TextEdit{pl.before(logger + "." + style(message, key, value))}, true
	}
	importPath := "log/slog"
	if v := pl.info.FileVersions[pl.File(pl.stmt.Pos())]; v != "" && version.Compare(v, "go1.21") < 0 {
		importPath = "log"
	}
	if usual := pl.usualLogPackage(); usual != "" {
		if _, _, ok := pl.importName(usual); ok {
			importPath = usual
		}
	}
	name, edits, ok := pl.importName(importPath)
	return append(edits, pl.before(name+"."+library.LogStyleOf(importPath)(message, key, value))), ok
}

// logs reports whether fn writes to a log. The functions of the standard package have no level.
func logs(fn *types.Func) bool {
	if known := library.FuncOf(fn); known != nil {
		return known.Log != 0 || known.LogAt != 0
	}
	isStandardLog := fn != nil && fn.Pkg() != nil && fn.Pkg().Path() == "log"
	return isStandardLog && fn.Signature().Variadic()
}

// habitualLogger returns the logger that the file calls nearest to the place, among those that the place can reach.
func (pl *place) habitualLogger() (logger string, style library.LogStyle) {
	var nearest token.Pos
	for node := range ast.Preorder(pl.File(pl.stmt.Pos())) {
		method, ok := node.(*ast.SelectorExpr)
		if !ok || !isName(method.X) {
			continue
		}
		if fn, _ := pl.info.Uses[method.Sel].(*types.Func); fn == nil || fn.Signature().Recv() == nil && !logs(fn) {
			continue
		}
		distance := max(method.Pos()-pl.stmt.Pos(), pl.stmt.Pos()-method.Pos())
		name := types.ExprString(method.X)
		isNearer := style == nil || distance < nearest
		if found := pl.styleOf(method.X); found != nil && isNearer && !pl.isOptional(name) {
			logger, style, nearest = name, found, distance
		}
	}
	return logger, style
}

// usualLogPackage returns the path of the package whose functions the checked one logs with most, or "".
func (pl *place) usualLogPackage() string {
	calls, usual := map[string]int{}, ""
	for ident, obj := range pl.info.Uses {
		fn, _ := obj.(*types.Func)
		if !logs(fn) || fn.Signature().Recv() != nil || library.LogStyleOf(fn.Pkg().Path()) == nil {
			continue
		}
		// Only some drivers load test files, and all must suggest the same.
		if !strings.HasSuffix(pl.Pass.Fset.File(ident.Pos()).Name(), "_test.go") {
			calls[fn.Pkg().Path()]++
		}
	}
	for _, importPath := range slices.Sorted(maps.Keys(calls)) {
		if calls[importPath] > calls[usual] {
			usual = importPath
		}
	}
	return usual
}

// styleOf returns how to log with logger, or nil if its name means no such thing at the place.
func (pl *place) styleOf(logger ast.Expr) library.LogStyle {
	there, here := pl.info.Uses[root(logger)], pl.lookup(root(logger).Name)
	if there == nil || here == nil || !areAlike(here, there) {
		return nil
	}
	if name, ok := there.(*types.PkgName); ok && logger == root(logger) {
		return library.LogStyleOf(name.Imported().Path())
	}
	if !pl.info.Types[logger].IsValue() {
		return nil
	}
	return library.LogStyleOf(shape.Qualified(shape.Object(pl.info.TypeOf(logger))))
}

// areAlike reports whether a and b are one object, or the receivers of two methods of one type.
func areAlike(a, b types.Object) bool {
	isReceiver := func(obj types.Object) bool {
		v, ok := obj.(*types.Var)
		return ok && v.Kind() == types.RecvVar
	}
	areReceivers := isReceiver(a) && isReceiver(b)
	return a == b || areReceivers && types.Identical(a.Type(), b.Type())
}

// isOptional reports whether the file compares name with nil.
func (pl *place) isOptional(name string) bool {
	return contains(pl.File(pl.stmt.Pos()), func(test *ast.BinaryExpr) bool {
		return pl.info.Types[test.Y].IsNil() && types.ExprString(test.X) == name
	})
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
		if _, ok := stmt.(*ast.ExprStmt); !ok || pl.isAssigned(value, stmt.End()) {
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
	isDebug := func(level int) bool { return library.SlogLevel(level) == library.Debug }
	return call.Known.Log > library.Debug || call.Known.LogAt != 0 && !slices.ContainsFunc(call.Arg(call.Known.LogAt).Ints(), isDebug)
}
