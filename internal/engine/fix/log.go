package fix

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A logStyle spells the call, on a logger or its package, that logs a value at the error level.
type logStyle func(message, key, value string) string

func printf(method string) logStyle {
	return func(message, _, value string) string {
		return fmt.Sprintf("%s(%q, %s)", method, strings.ReplaceAll(message, "%", "%%")+": %v", value)
	}
}

func keyed(method string) logStyle {
	return func(message, key, value string) string {
		return fmt.Sprintf("%s(%q, %q, %s)", method, message, key, value)
	}
}

func chained(message, key, value string) string {
	field := fmt.Sprintf("Interface(%q, %s)", key, value)
	if key == errorKey {
		field = "Err(" + value + ")"
	}
	return "Error()." + field + ".Msg(" + strconv.Quote(message) + ")"
}

// logStyles is keyed by a package's path or a type's qualified name.
var logStyles = map[string]logStyle{
	"log":                                    printf("Printf"),
	"log.Logger":                             printf("Printf"),
	"log/slog":                               keyed("Error"),
	"log/slog.Logger":                        keyed("Error"),
	"github.com/sirupsen/logrus":             printf("Errorf"),
	"github.com/sirupsen/logrus.Logger":      printf("Errorf"),
	"github.com/sirupsen/logrus.Entry":       printf("Errorf"),
	"github.com/sirupsen/logrus.FieldLogger": printf("Errorf"),
	"github.com/rs/zerolog/log":              chained,
	"github.com/rs/zerolog.Logger":           chained,
	"go.uber.org/zap.SugaredLogger":          keyed("Errorw"),
	"go.uber.org/zap.Logger":                 keyed("Sugar().Errorw"),
}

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
	return append(edits, pl.before(name+"."+logStyles[importPath](message, key, value))), ok
}

var logMethod = regexp.MustCompile(`^(Print|Debug|Info|Warn|Err|Log$|LogAttrs$)`)

// habitualLogger returns the logger that the file calls nearest to the place, among those that the place can reach.
func (pl *place) habitualLogger() (logger string, style logStyle) {
	var nearest token.Pos
	for node := range ast.Preorder(pl.File(pl.stmt.Pos())) {
		method, ok := node.(*ast.SelectorExpr)
		if !ok || !logMethod.MatchString(method.Sel.Name) || !isName(method.X) {
			continue
		}
		distance := max(method.Pos()-pl.stmt.Pos(), pl.stmt.Pos()-method.Pos())
		name := types.ExprString(method.X)
		if found := pl.styleOf(method.X); found != nil && (style == nil || distance < nearest) && !pl.isOptional(name) {
			logger, style, nearest = name, found, distance
		}
	}
	return logger, style
}

// usualLogPackage returns the path of the package whose functions the checked one logs with most, or "".
func (pl *place) usualLogPackage() string {
	calls, usual := map[string]int{}, ""
	for ident, obj := range pl.info.Uses {
		fn, ok := obj.(*types.Func)
		// Only some drivers load test files, and all must suggest the same.
		if ok && fn.Signature().Recv() == nil && logStyles[fn.Pkg().Path()] != nil && logMethod.MatchString(fn.Name()) &&
			!strings.HasSuffix(pl.Pass.Fset.File(ident.Pos()).Name(), "_test.go") {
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
func (pl *place) styleOf(logger ast.Expr) logStyle {
	there, here := pl.info.Uses[root(logger)], pl.lookup(root(logger).Name)
	// Each method has a receiver of its own, but under one name they are alike.
	if there == nil || here == nil || here != there && (!isReceiver(here) || !isReceiver(there) || !types.Identical(here.Type(), there.Type())) {
		return nil
	}
	if name, ok := there.(*types.PkgName); ok && logger == root(logger) {
		return logStyles[name.Imported().Path()]
	}
	if !pl.info.Types[logger].IsValue() {
		return nil
	}
	return logStyles[shape.Qualified(shape.Object(pl.info.TypeOf(logger)))]
}

func isReceiver(obj types.Object) bool {
	v, ok := obj.(*types.Var)
	return ok && v.Kind() == types.RecvVar
}

// isOptional reports whether the file compares name with nil.
func (pl *place) isOptional(name string) bool {
	return contains(pl.File(pl.stmt.Pos()), func(test *ast.BinaryExpr) bool {
		return pl.info.Types[test.Y].IsNil() && types.ExprString(test.X) == name
	})
}

// A logCall has "log" as a word of its name, which Login and Catalog have not.
var (
	logCall   = regexp.MustCompile(`(^|[^A-Za-z])(s|k|g|zero)?log(r|f|ger|ging|rus)?([^a-z]|$)|Log(f|ger)?([^a-z]|$)`)
	quietCall = regexp.MustCompile(`\b(Debug|Trace)`)
)

// isLogged reports whether another statement of the place's block logs value, at a level that is normally on.
func (pl *place) isLogged(value ast.Expr) bool {
	return slices.ContainsFunc(pl.list, func(stmt ast.Stmt) bool {
		expr, ok := stmt.(*ast.ExprStmt)
		if !ok || stmt == pl.stmt || stmt.Pos() > pl.stmt.Pos() && !pl.isNext(stmt) || pl.isAssigned(value, stmt.End()) {
			return false
		}
		call, ok := expr.X.(*ast.CallExpr)
		return ok && logCall.MatchString(shape.Short(pl.callee(call))) && !quietCall.MatchString(types.ExprString(call.Fun)) &&
			contains(call, func(e ast.Expr) bool { return pl.isSame(e, value) })
	})
}

func (pl *place) isNext(stmt ast.Stmt) bool {
	return slices.Index(pl.list, stmt) == slices.Index(pl.list, pl.stmt)+1
}
