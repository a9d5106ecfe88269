// Package fix builds the edits that mend findings.
//
// A suggested fix stands alone, and is offered only if it is certain to compile and to help.
// [Migrate] goes further: it sends responses through the runtime, in changes that may depend on each other.
//
// The golden files in testdata are applied through every driver by the tests in internal/e2e/drivers.
package fix

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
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
	// importer is set if imports are added apart from the edits. It returns the package's name.
	importer func(importPath string) string
}

// at returns the place of instr, if it is in a statement that another can be put before or after.
func at(p *engine.Package, instr ssa.Instruction) (*place, bool) {
	if instr == nil {
		return nil, false
	}
	pl := locate(p, p.Path(instr))
	if pl == nil {
		return nil, false
	}
	switch pl.stmt.(type) {
	case *ast.ExprStmt, *ast.ReturnStmt, *ast.AssignStmt:
		return pl, true
	}
	return nil, false
}

// locate returns the place of the first node of path, or nil if that is in no list of statements.
func locate(p *engine.Package, path []ast.Node) *place {
	for i := 1; i < len(path); i++ {
		list := statementsOf(path[i])
		if stmt, ok := path[i-1].(ast.Stmt); ok && slices.Contains(list, stmt) && !isClause(stmt) {
			return &place{Package: p, info: p.Pass.TypesInfo, path: path, stmt: stmt, list: list, owner: path[i:]}
		}
	}
	return nil
}

func statementsOf(node ast.Node) []ast.Stmt {
	switch node := node.(type) {
	case *ast.BlockStmt:
		return node.List
	case *ast.CaseClause:
		return node.Body
	case *ast.CommClause:
		return node.Body
	}
	return nil
}

func isClause(stmt ast.Stmt) bool {
	switch stmt.(type) {
	case *ast.CaseClause, *ast.CommClause:
		return true
	}
	return false
}

// function returns the innermost function around the place.
func (pl *place) function() *flow.Func {
	if fn := pl.Flow.Enclosing(pl.stmt.Pos()); fn != nil {
		return fn
	}
	return &flow.Func{SSA: &ssa.Function{Signature: new(types.Signature)}} // it is too large to be analysed
}

func replace(node ast.Node, text string) analysis.TextEdit {
	return replaceRange(node.Pos(), node.End(), text)
}

func replaceRange(pos, end token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: pos, End: end, NewText: []byte(text)}
}

func insert(pos token.Pos, text string) analysis.TextEdit {
	return replaceRange(pos, pos, text)
}

// overlaps reports whether edit touches text that one of the others does.
func overlaps(others []analysis.TextEdit, edit analysis.TextEdit) bool {
	return slices.ContainsFunc(others, func(other analysis.TextEdit) bool { return edit.Pos < other.End && other.Pos < edit.End })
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
			if v, ok := scope.Lookup(name).(*types.Var); ok && pl.lookup(name) == v && match(v.Type()) {
				return name
			}
		}
	}
	return ""
}

func (pl *place) line(pos token.Pos) int { return pl.Pass.Fset.PositionFor(pos, false).Line }

// callee returns the qualified name of the function that call calls, or "".
func (pl *place) callee(call *ast.CallExpr) string {
	return shape.Qualified(typeutil.Callee(pl.info, call))
}

// entry returns what the tables say of call, or nil.
func (pl *place) entry(call *ast.CallExpr) *library.Func {
	if c := pl.Flow.CallAt(call.Lparen); c != nil {
		return c.Known
	}
	return nil
}

// isName reports whether e can be evaluated again without effect: a variable, or a field of one.
func isName(e ast.Expr) bool {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		return isName(selector.X)
	}
	_, ok := e.(*ast.Ident)
	return ok
}

// root returns the identifier that a name starts with.
func root(name ast.Expr) *ast.Ident {
	if selector, ok := name.(*ast.SelectorExpr); ok {
		return root(selector.X)
	}
	ident, _ := name.(*ast.Ident)
	return ident
}

// isSame reports whether a and b are one name.
func (pl *place) isSame(a, b ast.Expr) bool {
	return isName(a) && types.ExprString(a) == types.ExprString(b) && pl.info.ObjectOf(root(a)) == pl.info.ObjectOf(root(b))
}

// isAssigned reports whether name may get a new value between from and the place.
func (pl *place) isAssigned(name ast.Expr, from token.Pos) bool {
	return isName(name) && contains(pl.declaration(), func(assign *ast.AssignStmt) bool {
		isBetween := from <= assign.Pos() && assign.End() <= pl.stmt.Pos()
		return isBetween && slices.ContainsFunc(assign.Lhs, func(target ast.Expr) bool { return pl.isSame(target, name) || pl.isSame(target, root(name)) })
	})
}

// declaration returns the top-level declaration that the place is in.
func (pl *place) declaration() ast.Node { return pl.path[len(pl.path)-2] }

// contains reports whether n, or a node in it, is an N that satisfies match.
func contains[N ast.Node](n ast.Node, match func(N) bool) bool {
	for node := range ast.Preorder(n) {
		if node, ok := node.(N); ok && match(node) {
			return true
		}
	}
	return false
}

func (pl *place) source(node ast.Node) string {
	var text bytes.Buffer
	_ = format.Node(&text, pl.Pass.Fset, node) // a buffer takes any write, and the node has been parsed
	return text.String()
}

// ownLines returns the edit that deletes node with its lines, and the text of those lines.
// They take in the comments above and beside it. It fails if other code in parent shares them.
func (pl *place) ownLines(parent, node ast.Node) (analysis.TextEdit, string, bool) {
	first, last, text := pl.line(node.Pos()), pl.line(node.End()), pl.source(node)
	shared := contains(parent, func(other ast.Node) bool {
		switch other.(type) {
		case *ast.Comment, *ast.CommentGroup:
			return false
		}
		precedes := other.End() <= node.Pos() && pl.line(other.End()) == first
		return precedes || node.End() <= other.Pos() && pl.line(other.Pos()) == last
	})
	file := pl.Pass.Fset.File(node.Pos())
	_, isClause := parent.(*ast.CaseClause)
	sharesBrace := pl.line(parent.Pos()) == first || pl.line(parent.End()) == last && !isClause
	if shared || sharesBrace || last >= file.LineCount() {
		return analysis.TextEdit{}, "", false
	}
	column := func(pos token.Pos) int { return file.PositionFor(pos, false).Column }
	for _, group := range slices.Backward(pl.File(node.Pos()).Comments) {
		for _, comment := range slices.Backward(group.List) {
			switch {
			case pl.line(comment.Pos()) == last && comment.Pos() >= node.End():
				text, last = text+" "+comment.Text, pl.line(comment.End())
			case pl.line(comment.End()) == first-1 && column(comment.Pos()) == column(node.Pos()):
				text, first = comment.Text+"\n"+pl.indent()+text, pl.line(comment.Pos())
			}
		}
	}
	return analysis.TextEdit{Pos: file.LineStart(first), End: file.LineStart(last + 1)}, text, true
}
