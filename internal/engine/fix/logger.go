package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// log returns the edits that log a value ahead of the place's statement:
// as the file, the package or the module does elsewhere, or else with slog.
func (pl *place) log(message, key, value string) ([]analysis.TextEdit, bool) {
	for _, file := range pl.ownFiles() {
		logger, style := pl.habitualLogger(file)
		if logger == nil {
			continue
		}
		text, edits, ok := types.ExprString(logger), []analysis.TextEdit(nil), true
		if imported, isPackage := pl.info.Uses[origin(logger)].(*types.PkgName); isPackage {
			var name string
			name, edits, ok = pl.importName(imported.Imported().Path())
			text = name + strings.TrimPrefix(text, imported.Name())
		}
		if ok {
			return append(edits, pl.before(text+"."+style(message, key, value))), true
		}
	}
	standard := "log/slog"
	if v := pl.info.FileVersions[pl.File(pl.stmt.Pos())]; v != "" && version.Compare(v, "go1.21") < 0 {
		standard = "log"
	}
	for _, importPath := range append(pl.requiredLogger(), standard) {
		if name, edits, ok := pl.importName(importPath); ok {
			return append(edits, pl.before(name+"."+library.LogStyleOf(importPath)(message, key, value))), true
		}
	}
	return nil, false
}

// ownFiles returns the place's file, and then the package's others by name.
// It leaves out test files: only some drivers load them, and all must suggest the same.
func (pl *place) ownFiles() []*ast.File {
	own := pl.File(pl.stmt.Pos())
	name := func(file *ast.File) string { return pl.Pass.Fset.File(file.FileStart).Name() }
	others := slices.DeleteFunc(slices.Clone(pl.Files), func(file *ast.File) bool { return file == own || strings.HasSuffix(name(file), "_test.go") })
	slices.SortFunc(others, func(a, b *ast.File) int { return strings.Compare(name(a), name(b)) })
	return append([]*ast.File{own}, others...)
}

// habitualLogger returns a logger that file calls and the place can reach: in the place's own file, the nearest.
func (pl *place) habitualLogger(file *ast.File) (logger ast.Expr, style library.LogStyle) {
	var nearest token.Pos
	for node := range ast.Preorder(file) {
		method, ok := node.(*ast.SelectorExpr)
		if !ok || origin(method.X) == nil {
			continue
		}
		if fn, _ := pl.info.Uses[method.Sel].(*types.Func); fn == nil || fn.Signature().Recv() == nil && !logs(fn) {
			continue
		}
		distance := max(method.Pos()-pl.stmt.Pos(), pl.stmt.Pos()-method.Pos())
		isNearer := style == nil || distance < nearest && file == pl.File(pl.stmt.Pos())
		if found := pl.styleOf(method.X); found != nil && isNearer && !pl.isOptional(types.ExprString(method.X)) {
			logger, style, nearest = method.X, found, distance
		}
	}
	return logger, style
}

// origin returns the identifier that a name starts with, also if it ends in a getter, and nil for anything else:
//
//	s.log
//	deps.Logger()
func origin(e ast.Expr) *ast.Ident {
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		e = call.Fun
	}
	if !isName(e) {
		return nil
	}
	return root(e)
}

// styleOf returns how to log with logger, or nil if its name means no such thing at the place.
func (pl *place) styleOf(logger ast.Expr) library.LogStyle {
	there, here := pl.info.Uses[origin(logger)], pl.lookup(origin(logger).Name)
	imported, isPackage := there.(*types.PkgName)
	call, isCall := logger.(*ast.CallExpr)
	switch {
	case isPackage && logger == origin(logger):
		return library.LogStyleOf(imported.Imported().Path())
	case !isPackage && !areAlike(here, there), !pl.info.Types[logger].IsValue():
		return nil
	case isCall && pl.entry(call) != nil:
		return nil // it makes a new logger
	}
	return library.LogStyleOf(shape.Qualified(shape.Object(pl.info.TypeOf(logger))))
}

// areAlike reports whether a and b are one object, or two functions' receivers or parameters of one type.
func areAlike(a, b types.Object) bool {
	isGiven := func(obj types.Object) bool {
		v, ok := obj.(*types.Var)
		return ok && (v.Kind() == types.RecvVar || v.Kind() == types.ParamVar)
	}
	areGiven := isGiven(a) && isGiven(b)
	return a != nil && a == b || areGiven && types.Identical(a.Type(), b.Type())
}

// isOptional reports whether the package compares name with nil.
func (pl *place) isOptional(name string) bool {
	return slices.ContainsFunc(pl.ownFiles(), func(file *ast.File) bool {
		return contains(file, func(test *ast.BinaryExpr) bool {
			return pl.info.Types[test.Y].IsNil() && types.ExprString(test.X) == name
		})
	})
}

// requiredLogger returns the package to log with, if the go.mod above the place requires just one logging library directly.
// A package that logs nothing has no other sign of how its project does.
func (pl *place) requiredLogger() []string {
	for dir := pl.Pass.Fset.File(pl.stmt.Pos()).Name(); dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		text, err := os.ReadFile(filepath.Join(dir, "go.mod"))
		if err != nil {
			continue
		}
		var required []string
		for line := range strings.Lines(string(text)) {
			if words := strings.Fields(strings.TrimPrefix(line, "require")); len(words) == 2 {
				required = append(required, words[0])
			}
		}
		return library.GlobalLogger(required)
	}
	return nil
}
