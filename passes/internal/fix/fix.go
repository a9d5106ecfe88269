// Package fix builds the suggested fixes. Each function returns none unless its edit is certain to compile and to help.
package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"go/version"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/passes/internal/engine"
	"github.com/problemlint/problemlint/passes/internal/shape"
)

// A place is the syntax around one instruction.
type place struct {
	*engine.Package
	info *types.Info
	path []ast.Node // innermost first
	stmt ast.Stmt   // the statement around it that stands in a list of statements
	list []ast.Stmt
	// owner is the block or clause that holds list, and the nodes around that.
	owner []ast.Node
}

func at(p *engine.Package, instr ssa.Instruction) (*place, bool) {
	if instr == nil {
		return nil, false
	}
	pl := &place{Package: p, info: p.Pass.TypesInfo, path: p.Path(instr)}
	for i := 1; i < len(pl.path); i++ {
		switch parent := pl.path[i].(type) {
		case *ast.BlockStmt:
			pl.list = parent.List
		case *ast.CaseClause:
			pl.list = parent.Body
		case *ast.CommClause:
			pl.list = parent.Body
		default:
			continue
		}
		pl.stmt, _ = pl.path[i-1].(ast.Stmt)
		pl.owner = pl.path[i:]
		switch pl.stmt.(type) {
		case *ast.ExprStmt, *ast.ReturnStmt, *ast.AssignStmt:
			return pl, slices.Contains(pl.list, pl.stmt)
		}
		break
	}
	return nil, false
}

func suggest(message string, edits ...analysis.TextEdit) []analysis.SuggestedFix {
	return []analysis.SuggestedFix{{Message: message, TextEdits: edits}}
}

func replace(node ast.Node, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: node.Pos(), End: node.End(), NewText: []byte(text)}
}

func insert(pos token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: pos, NewText: []byte(text)}
}

func (pl *place) indent() string {
	return strings.Repeat("\t", max(pl.Pass.Fset.Position(pl.stmt.Pos()).Column-1, 0))
}

// before inserts a statement ahead of the place's own.
func (pl *place) before(stmt string) analysis.TextEdit {
	return insert(pl.stmt.Pos(), stmt+"\n"+pl.indent())
}

// endOfLine returns the end of the line on which node ends, which keeps a trailing comment where it is.
func (pl *place) endOfLine(node ast.Node) (token.Pos, bool) {
	file := pl.Pass.Fset.File(node.End())
	line := file.PositionFor(node.End(), false).Line
	if line >= file.LineCount() {
		return token.NoPos, false
	}
	end := file.LineStart(line+1) - 1
	_, isBlock := pl.owner[0].(*ast.BlockStmt)
	return end, !isBlock || end < pl.owner[0].End()
}

func (pl *place) lookup(name string) types.Object {
	_, obj := pl.Pass.Pkg.Scope().Innermost(pl.stmt.Pos()).LookupParent(name, pl.stmt.Pos())
	return obj
}

// variable returns the name of the innermost local variable that satisfies match, or "".
func (pl *place) variable(match func(types.Type) bool) string {
	for scope := pl.Pass.Pkg.Scope().Innermost(pl.stmt.Pos()); scope != nil && scope != types.Universe; scope = scope.Parent() {
		for _, name := range scope.Names() {
			if v, ok := scope.Lookup(name).(*types.Var); ok && name != "_" && pl.lookup(name) == v && match(v.Type()) {
				return name
			}
		}
	}
	return ""
}

// importName returns the name by which the place can refer to a package, and the edit that imports it if need be.
func (pl *place) importName(importPath string) (string, []analysis.TextEdit, bool) {
	file := pl.File(pl.stmt.Pos())
	for _, spec := range file.Imports {
		if name := pl.info.PkgNameOf(spec); name != nil && name.Imported().Path() == importPath && pl.lookup(name.Name()) == name {
			return name.Name(), nil, true
		}
	}
	name := path.Base(importPath)
	if pl.lookup(name) != nil {
		return "", nil, false
	}
	for _, decl := range file.Decls {
		if imports, ok := decl.(*ast.GenDecl); ok && imports.Tok == token.IMPORT && imports.Lparen.IsValid() && len(imports.Specs) > 0 {
			i := slices.IndexFunc(imports.Specs, func(spec ast.Spec) bool {
				other, _ := strconv.Unquote(spec.(*ast.ImportSpec).Path.Value)
				return other > importPath || strings.Contains(other, ".") && !strings.Contains(importPath, ".")
			})
			if i < 0 {
				return name, []analysis.TextEdit{insert(imports.Rparen, "\t"+strconv.Quote(importPath)+"\n")}, true
			}
			if i > 0 && pl.line(imports.Specs[i].Pos()) > pl.line(imports.Specs[i-1].End())+1 {
				return name, []analysis.TextEdit{insert(pl.Pass.Fset.File(file.FileStart).LineStart(pl.line(imports.Specs[i-1].End())+1), "\t"+strconv.Quote(importPath)+"\n")}, true
			}
			return name, []analysis.TextEdit{insert(imports.Specs[i].Pos(), strconv.Quote(importPath)+"\n\t")}, true
		}
	}
	return name, []analysis.TextEdit{insert(file.Name.End(), "\n\nimport "+strconv.Quote(importPath))}, true
}

func (pl *place) line(pos token.Pos) int { return pl.Pass.Fset.PositionFor(pos, false).Line }

// log returns the edits that log a value ahead of the place's statement.
func (pl *place) log(key, value string) ([]analysis.TextEdit, bool) {
	if v := pl.info.FileVersions[pl.File(pl.stmt.Pos())]; v != "" && version.Compare(v, "go1.21") < 0 {
		name, edits, ok := pl.importName("log")
		return append(edits, pl.before(name+`.Printf("request failed: %v", `+value+")")), ok
	}
	name, edits, ok := pl.importName("log/slog")
	return append(edits, pl.before(name+`.Error("request failed", "`+key+`", `+value+")")), ok
}

// callee returns the qualified name of the function that call calls, or "".
func (pl *place) callee(call *ast.CallExpr) string {
	switch fun := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		return shape.Qualified(pl.info.Uses[fun])
	case *ast.SelectorExpr:
		return shape.Qualified(pl.info.Uses[fun.Sel])
	}
	return ""
}

// isName reports whether e can be evaluated again without effect: a variable, or a field of one.
func isName(e ast.Expr) bool {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		return isName(selector.X)
	}
	_, ok := e.(*ast.Ident)
	return ok
}
