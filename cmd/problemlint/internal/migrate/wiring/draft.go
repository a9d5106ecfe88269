package wiring

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// A draft is a hook that is being written.
type draft struct {
	*survey
	Hook
	at token.Pos
}

func (s *survey) draft(framework string, at token.Pos) *draft {
	return &draft{s, Hook{Framework: framework, Pos: s.position(at)}, at}
}

func (d *draft) keep() { d.found.Hooks = append(d.found.Hooks, d.Hook) }

func (d *draft) edit(from, to token.Pos, text string) {
	start := d.position(from)
	d.Edits = append(d.Edits, runner.Edit{File: start.File, Start: start.Offset, End: d.position(to).Offset, NewText: text})
}

func (d *draft) replace(node ast.Node, text string) { d.edit(node.Pos(), node.End(), text) }

// after adds lines below stmt and any comment at its end.
func (d *draft) after(stmt ast.Node, lines ...string) {
	end := d.endOfLine(stmt)
	d.edit(end, end, d.lines(stmt, lines...))
}

// before adds lines above stmt.
func (d *draft) before(stmt ast.Node, lines ...string) {
	d.edit(stmt.Pos(), stmt.Pos(), strings.TrimLeft(d.lines(stmt, append(lines, "")...), "\n\t "))
}

// lines returns each line after a line break, indented as the one on which beside starts.
func (s *survey) lines(beside ast.Node, lines ...string) string {
	at := s.position(beside.Pos())
	before := s.source(at.File)[at.Offset-at.Column+1 : at.Offset]
	separator := "\n" + before[:len(before)-len(strings.TrimLeft(before, " \t"))]
	return separator + strings.Join(lines, separator)
}

func (s *survey) endOfLine(node ast.Node) token.Pos {
	rest, _, _ := strings.Cut(s.source(s.position(node.End()).File)[s.position(node.End()).Offset:], "\n")
	if rest = strings.TrimRight(rest, "\r"); strings.HasPrefix(strings.TrimSpace(rest), "//") {
		return node.End() + token.Pos(len(rest))
	}
	return node.End()
}

// removeLine deletes a statement, and its line if it has that to itself.
func (d *draft) removeLine(stmt ast.Node) {
	at := d.position(stmt.Pos())
	from := stmt.Pos()
	if before := strings.TrimRight(d.source(at.File)[:at.Offset], " \t"); strings.HasSuffix(before, "\n") {
		from -= token.Pos(at.Offset - len(strings.TrimSuffix(strings.TrimSuffix(before, "\n"), "\r")))
	}
	d.edit(from, d.endOfLine(stmt), "")
}

// handler returns the expression for the service's new handler.
func (d *draft) handler() string { return d.qualifier(d.target) + ".Handler" }

// qualifier returns the name by which the hook can refer to a package, which it imports if need be.
func (d *draft) qualifier(importPath string) string {
	file, info := d.File(d.at), d.Pass.TypesInfo
	for _, spec := range file.Imports {
		if name := info.PkgNameOf(spec); name != nil && name.Imported().Path() == importPath && d.lookup(name.Name()) == name {
			return name.Name()
		}
	}
	needed := fix.Import{File: d.Pos.File, Path: importPath}
	name := path.Base(importPath)
	for d.lookup(name) != nil {
		name = "http" + name
		needed.Name = name
	}
	d.Imports = append(d.Imports, needed)
	return name
}

// lookup returns what a name means anywhere in the hook's block.
func (d *draft) lookup(name string) types.Object {
	_, obj := d.Pass.TypesInfo.Scopes[d.File(d.at)].Innermost(d.at).LookupParent(name, token.NoPos)
	return obj
}

func (s *survey) block(framework string, at token.Pos, reason string) {
	s.found.Blocked = append(s.found.Blocked, Blocked{framework, s.position(at), reason})
}

func (s *survey) position(pos token.Pos) runner.Position {
	at := s.Pass.Fset.PositionFor(pos, false)
	return runner.Position{File: at.Filename, Offset: at.Offset, Line: at.Line, Column: at.Column}
}

func (s *survey) source(file string) string {
	text, err := s.Pass.ReadFile(file)
	if err != nil {
		panic(err) // the runner keeps the text of each file that it has parsed
	}
	return string(text)
}

func (s *survey) text(node ast.Node) string {
	start := s.position(node.Pos())
	return s.source(start.File)[start.Offset:s.position(node.End()).Offset]
}

// function returns the declared function that e names, or nil.
func (s *survey) function(e ast.Expr) *types.Func {
	var name *ast.Ident
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		name = e
	case *ast.SelectorExpr:
		name = e.Sel
	}
	fn, _ := s.Pass.TypesInfo.Uses[name].(*types.Func)
	return fn
}

// key returns the key that the function which e names would have in a library table, or "".
func (s *survey) key(e ast.Expr) string {
	if fn := s.function(e); fn != nil && fn.Pkg() != nil {
		return library.Key(fn)
	}
	return ""
}

// maker returns f for f(...), and any other expression as it is.
func maker(e ast.Expr) ast.Expr {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok {
		return call.Fun
	}
	return e
}

// nodes yields the nodes of one kind in the files that may be edited.
func nodes[N ast.Node](s *survey) func(func(N) bool) {
	return func(yield func(N) bool) {
		for _, file := range s.files {
			for node := range ast.Preorder(file) {
				if n, ok := node.(N); ok && !yield(n) {
					return
				}
			}
		}
	}
}

// An app is a framework's application that is kept in a variable or a field:
//
//	e := echo.New()
type app struct {
	name  string
	stmt  ast.Stmt
	later []ast.Stmt // the statements after it, in its block
}

// appBuiltBy returns the app that call builds, unless it is not kept by a statement of its own.
func (s *survey) appBuiltBy(call *ast.CallExpr) (app, bool) {
	var found app
	path, _ := astutil.PathEnclosingInterval(s.File(call.Pos()), call.Pos(), call.End())
	for _, node := range path[1:] {
		var list []ast.Stmt
		switch node := node.(type) {
		case *ast.AssignStmt:
			found = app{name: s.nameOf(call, node.Lhs, node.Rhs), stmt: node}
		case *ast.ValueSpec:
			if len(node.Names) == 1 {
				found.name = node.Names[0].Name
			}
		case *ast.GenDecl:
		case *ast.DeclStmt:
			found.stmt = node
		case *ast.BlockStmt:
			list = node.List
		case *ast.CaseClause:
			list = node.Body
		default:
			return app{}, false
		}
		for i, stmt := range list {
			if stmt == found.stmt {
				found.later = list[i+1:]
				return found, found.name != "" && found.name != "_"
			}
		}
	}
	return app{}, false
}

func (s *survey) nameOf(value ast.Expr, names, values []ast.Expr) string {
	for i, e := range values {
		if e == value {
			return s.text(names[i])
		}
	}
	return ""
}

// hoist builds an app ahead of the statement that it is a mere operand in, and sets it up there.
// Where there is no such statement, a function literal does that in its place.
//
//	return &Server{router: echo.New()}
//	var router = gin.Default()
func (d *draft) hoist(f *Framework, call *ast.CallExpr, build string, setUp func(name string) []string) {
	name := "app"
	for d.lookup(name) != nil {
		name = "http" + strings.ToUpper(name[:1]) + name[1:]
	}
	lines := append([]string{name + " := " + build}, setUp(name)...)
	path, _ := astutil.PathEnclosingInterval(d.File(call.Pos()), call.Pos(), call.End())
	if i := slices.IndexFunc(path, isA[ast.Stmt]); i >= 0 && isA[*ast.BlockStmt](path[i+1]) {
		d.before(path[i], lines...)
		d.replace(call, name)
		return
	}
	appType := types.TypeString(d.Pass.TypesInfo.TypeOf(call), func(*types.Package) string { return d.qualifier(f.Path) })
	d.replace(call, "func() "+appType+" {\n"+strings.Join(lines, "\n")+"\nreturn "+name+"\n}()")
}

func isA[N ast.Node](node ast.Node) bool {
	_, ok := node.(N)
	return ok
}

// isUse reports whether call adds middleware to a router of the framework.
func (s *survey) isUse(call *ast.CallExpr, f *Framework) bool {
	known := library.FuncOf(s.function(call.Fun))
	isRoute := known != nil && known.Route != nil
	return isRoute && known.Library.Name == f.Name && known.Route.Middleware
}

func isTest(file string) bool { return strings.HasSuffix(file, "_test.go") }
