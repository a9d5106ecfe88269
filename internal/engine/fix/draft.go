package fix

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/project"
)

// A draft is a change that is being written.
type draft struct {
	*place
	m *migration
	Change
	removed []ast.Stmt
}

// begin starts a change whose span is the place's own node.
func (m *migration) begin(pl *place) *draft {
	own := *pl
	d := &draft{place: &own, m: m, Change: Change{Pos: pl.path[0].Pos(), End: pl.path[0].End()}}
	own.importer = d.use
	if fn := m.Flow.Enclosing(d.Pos); fn != nil {
		d.Name = nameOf(fn)
	}
	if m.content(d.Pos) == nil {
		d.block("%s is in a file that is generated, excluded or uses cgo", d.Name)
	}
	return d
}

// block keeps the first reason why the change cannot be made.
func (d *draft) block(format string, args ...any) {
	d.Blocked = cmp.Or(d.Blocked, fmt.Sprintf(format, args...))
}

func (d *draft) edit(edits ...analysis.TextEdit) { d.Edits = append(d.Edits, edits...) }

func (d *draft) need(key string) { d.Needs = append(d.Needs, key) }

// finish removes what the edits leave unused, and adds the change to the migration.
func (d *draft) finish() {
	for d.Blocked == "" && d.freeVariable() {
	}
	if d.Blocked == "" {
		d.cutLines()
	} else {
		d.Edits = nil
	}
	d.m.changes = append(d.m.changes, d.Change)
}

// use returns the name by which the place can refer to a package, and imports it if need be.
func (d *draft) use(importPath string) string {
	file := d.File(d.Pos)
	for _, spec := range file.Imports {
		if name := d.info.PkgNameOf(spec); name != nil && name.Imported().Path() == importPath && d.lookup(name.Name()) == name {
			return name.Name()
		}
	}
	// The whole file decides, so that all its changes agree.
	name, alias := d.usualName(importPath)
	declares := func(ident *ast.Ident) bool {
		obj := d.info.Defs[ident]
		return ident.Name == name && obj != nil && obj.Parent() != nil
	}
	if d.lookup(name) != nil || contains(file, declares) {
		if alias = name + "pkg"; project.IsStandard(importPath) {
			alias = "std" + name
		}
	}
	if needed := (Import{alias, importPath}); !slices.Contains(d.Imports, needed) {
		d.Imports = append(d.Imports, needed)
	}
	return cmp.Or(alias, name)
}

// text returns node as it is written.
func (d *draft) text(node ast.Node) string { return d.edited(node.Pos(), node.End(), nil) }

// edited returns the source from pos to end, after edits that lie within it.
func (d *draft) edited(pos, end token.Pos, edits []analysis.TextEdit) string {
	content, file := d.m.content(pos), d.Pass.Fset.File(pos)
	if content == nil {
		return ""
	}
	var text strings.Builder
	for _, edit := range slices.SortedStableFunc(slices.Values(edits), func(a, b analysis.TextEdit) int { return cmp.Compare(a.Pos, b.Pos) }) {
		text.Write(content[file.Offset(pos):file.Offset(edit.Pos)])
		text.Write(edit.NewText)
		pos = edit.End
	}
	text.Write(content[file.Offset(pos):file.Offset(end)])
	return text.String()
}

// remove deletes statements. The comments around them stay.
func (d *draft) remove(stmts ...ast.Stmt) {
	for _, stmt := range stmts {
		if !slices.Contains(d.removed, stmt) {
			d.removed = append(d.removed, stmt)
		}
	}
}

// isGone reports whether node is removed or replaced.
func (d *draft) isGone(node ast.Node) bool {
	covers := func(pos, end token.Pos) bool { return pos <= node.Pos() && node.End() <= end }
	return slices.ContainsFunc(d.removed, func(stmt ast.Stmt) bool { return covers(stmt.Pos(), stmt.End()) }) ||
		slices.ContainsFunc(d.Edits, func(edit analysis.TextEdit) bool { return covers(edit.Pos, edit.End) })
}

// cutLines turns the removed statements into edits, with the lines that they leave empty.
func (d *draft) cutLines() {
	content, file := d.m.content(d.Pos), d.Pass.Fset.File(d.Pos)
	slices.SortFunc(d.removed, func(a, b ast.Stmt) int { return cmp.Compare(a.Pos(), b.Pos()) })
	lineStart := func(offset int) int { return bytes.LastIndexByte(content[:offset], '\n') + 1 }
	lineEnd := func(offset int) int { return offset + bytes.IndexByte(content[offset:], '\n') + 1 }
	trimmed := func(from, to int) string { return string(bytes.TrimSpace(content[from:to])) }
	for i := 0; i < len(d.removed); i++ {
		start, end := file.Offset(d.removed[i].Pos()), file.Offset(d.removed[i].End())
		for ; i+1 < len(d.removed) && trimmed(end, file.Offset(d.removed[i+1].Pos())) == ""; i++ {
			end = file.Offset(d.removed[i+1].End())
		}
		if trimmed(lineStart(start), start) == "" && trimmed(end, lineEnd(end)) == "" {
			start, end = lineStart(start), lineEnd(end)
			above, below := trimmed(lineStart(start-1), start), trimmed(end, lineEnd(end))
			switch opens := above == "" || strings.HasSuffix(above, "{") || strings.HasSuffix(above, ":"); {
			case below == "" && opens:
				end = lineEnd(end)
			case above == "" && below == "}":
				start = lineStart(start - 1)
			}
		}
		d.edit(analysis.TextEdit{Pos: file.Pos(start), End: file.Pos(end)})
	}
}

// freeVariable removes the definition of one variable that has lost its last use, and reports whether there was one.
func (d *draft) freeVariable() bool {
	var added []string
	for _, edit := range d.Edits {
		added = append(added, identifiers(edit.NewText)...)
	}
	defined, lost, kept := map[types.Object]*ast.Ident{}, []types.Object(nil), map[types.Object]bool{}
	for node := range ast.Preorder(d.declaration()) {
		ident, _ := node.(*ast.Ident)
		v, ok := d.info.ObjectOf(ident).(*types.Var)
		switch {
		case !ok || v.Kind() != types.LocalVar:
		case d.info.Defs[ident] != nil:
			defined[v] = ident
		case d.isGone(ident):
			lost = append(lost, v)
			kept[v] = kept[v] || slices.Contains(added, v.Name()) && d.lookup(v.Name()) == v
		default:
			kept[v] = true
		}
	}
	for _, v := range lost {
		switch ident := defined[v]; {
		case ident == nil:
		case d.isGone(ident) && kept[v]:
			d.block("%s, which comes from writing the response, is used afterwards", v.Name())
		case !d.isGone(ident) && !kept[v]:
			d.removeDefinition(ident)
			return true
		}
	}
	return false
}

func (d *draft) removeDefinition(name *ast.Ident) {
	pl := locate(d.Package, pathTo(d.Package, name))
	hasEffect := func(call *ast.CallExpr) bool { return !d.isPure(call) }
	switch pl.stmt.(type) {
	case *ast.AssignStmt, *ast.DeclStmt:
		if !contains(pl.stmt, hasEffect) && pl.definesOnly(name) {
			d.remove(pl.withCheck()...)
			return
		}
	}
	d.block("the variable %s would be left unused", name.Name)
}

// definesOnly reports whether the place's statement sets nothing but name, and perhaps an error.
func (pl *place) definesOnly(name *ast.Ident) bool {
	if assign, ok := pl.stmt.(*ast.AssignStmt); ok {
		return !slices.ContainsFunc(assign.Lhs, func(target ast.Expr) bool { return target != name && !isBlank(target) && !pl.isError(target) })
	}
	return !contains(pl.stmt, func(other *ast.Ident) bool { return other != name && pl.info.Defs[other] != nil })
}

// isPure reports whether call only makes a value of its operands.
func (d *draft) isPure(call *ast.CallExpr) bool {
	if d.info.Types[call.Fun].IsType() || d.errorOf(call) != nil {
		return true
	}
	if known := d.entry(call); known != nil {
		return len(known.Steps) == 0 && slices.Contains([]library.Result{library.Text, library.Encode, library.Alias, library.Phrase}, known.Result)
	}
	c := d.Flow.CallAt(call.Lparen)
	return c != nil && c.Local != nil && len(c.Local.Work) == 0 && d.Responses.Of(c.Local) == nil
}

// withCheck returns the place's statement, and the next if that only tests the error which it gives:
//
//	_, err = w.Write(body)
//	if err != nil { ... }
func (pl *place) withCheck() []ast.Stmt {
	assign, ok := pl.stmt.(*ast.AssignStmt)
	if i := slices.Index(pl.list, pl.stmt); ok && i+1 < len(pl.list) {
		if check, ok := pl.list[i+1].(*ast.IfStmt); ok && check.Init == nil && check.Else == nil {
			if err := pl.failed(check.Cond); err != nil && pl.isSame(err, assign.Lhs[len(assign.Lhs)-1]) {
				return pl.list[i : i+2]
			}
		}
	}
	return []ast.Stmt{pl.stmt}
}

// failed returns x for x != nil, and otherwise nil.
func (pl *place) failed(cond ast.Expr) ast.Expr {
	if test, ok := cond.(*ast.BinaryExpr); ok && test.Op == token.NEQ && pl.info.Types[test.Y].IsNil() && isName(test.X) {
		return test.X
	}
	return nil
}

func isBlank(e ast.Expr) bool {
	ident, ok := e.(*ast.Ident)
	return ok && ident.Name == "_"
}
