package wiring

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// wireReturning sets the error handler and the recovery of a framework whose handlers return their errors.
func (s *survey) wireReturning(f *Framework) {
	if !slices.ContainsFunc(s.Pass.Pkg.Imports(), func(p *types.Package) bool { return strings.HasPrefix(p.Path(), f.Path) }) {
		return
	}
	hooks, recoveries := s.replaceHandlers(f), s.replaceMiddleware(f, map[*ast.CallExpr]bool{})
	var builds []*ast.CallExpr
	for call := range nodes[*ast.CallExpr](s) {
		known := library.FuncOf(s.function(call.Fun))
		if known != nil && known.Result == library.NewApp && known.Library.Name == f.Name {
			builds, s.found.Apps = append(builds, call), append(s.found.Apps, f.Name)
		}
	}
	for _, build := range builds {
		// With one app, any hook in the package is its own. With several, only those in its function are.
		isItsOwn := func(e ast.Expr) bool {
			return len(builds) == 1 || s.Flow.Enclosing(e.Pos()) == s.Flow.Enclosing(build.Pos())
		}
		d := s.draft(f.Name, build.End())
		app, isKept := s.appBuiltBy(build)
		lacksHandler := !slices.ContainsFunc(hooks, isItsOwn)
		d.Answers, d.TakesDefault = lacksHandler, lacksHandler
		if lacksHandler && f.isInConfig {
			d.configure(f, build, app.stmt)
		}
		setUp := func(name string) (lines []string) {
			if lacksHandler && !f.isInConfig {
				lines = append(lines, name+"."+f.hookField+" = "+d.errorHandler(f))
			}
			if !slices.ContainsFunc(recoveries, isItsOwn) {
				lines = append(lines, name+".Use("+d.recoveryOf(f)+")")
			}
			return lines
		}
		if isKept {
			if lines := setUp(app.name); len(lines) > 0 {
				d.after(app.stmt, lines...)
			}
		} else if lacksHandler && !f.isInConfig {
			d.hoist(f, build, s.text(build), setUp)
		}
		if len(d.Edits) > 0 {
			d.keep()
		}
	}
}

func (d *draft) errorHandler(f *Framework) string {
	return d.qualifier(f.Adapter()) + ".ErrorHandler(" + d.handler() + ")"
}

func (d *draft) recoveryOf(f *Framework) string {
	if strings.Contains(f.recovery, "%s") {
		return d.qualifier(f.Adapter()) + "." + fmt.Sprintf(f.recovery, d.handler())
	}
	return d.qualifier(f.Adapter()) + "." + f.recovery
}

// replaceHandlers replaces, and returns, each value that is given to the framework's hook.
func (s *survey) replaceHandlers(f *Framework) []ast.Expr {
	var values []ast.Expr
	isHook := func(owner ast.Expr) bool {
		field := library.FieldOf(s.Pass.TypesInfo.TypeOf(owner), f.hookField)
		return field != nil && field.Library.Name == f.Name && field.Hook == library.ErrorHandler
	}
	for node := range nodes[ast.Node](s) {
		switch node := node.(type) {
		case *ast.CompositeLit:
			if field := fieldOf(node, f.hookField); field != nil && isHook(node) {
				values = append(values, field.Value)
			}
		case *ast.AssignStmt:
			for i, target := range node.Lhs[:len(node.Rhs)] {
				if field, ok := target.(*ast.SelectorExpr); ok && field.Sel.Name == f.hookField && isHook(field.X) {
					values = append(values, node.Rhs[i])
				}
			}
		}
	}
	for _, e := range values {
		r, isKnown := s.roleOf(e)
		if !isKnown {
			known := library.FuncOf(s.function(maker(e)))
			r.Name, r.UsesDefault = s.text(maker(e)), known != nil && known.Setting == library.DefaultHandler
			if known == nil {
				r.Obstacle = "cannot be read from here"
			}
		}
		if d := s.draft(f.Name, e.Pos()); d.takeOver(e, r.Old) {
			d.Answers = true
			d.replace(e, d.errorHandler(f))
			d.keep()
		}
	}
	return values
}

// configure adds the error handler to the configuration that build is given. stmt is the statement that keeps the app, or nil.
func (d *draft) configure(f *Framework, build *ast.CallExpr, stmt ast.Stmt) {
	field := f.hookField + ": " + d.errorHandler(f)
	if len(build.Args) == 0 {
		d.edit(build.Rparen, build.Rparen, d.qualifier(f.Path)+".Config{"+field+"}")
		return
	}
	literal := d.literalOf(build.Args[0])
	canAssign := stmt != nil && !build.Ellipsis.IsValid()
	switch {
	case literal == nil && !canAssign:
		d.block(f.Name, build.Pos(), "the app's configuration is in no variable or literal to which the handler could be added")
	case literal == nil:
		d.assign(f, build.Args[0], stmt)
	case len(literal.Elts) == 0:
		d.edit(literal.Rbrace, literal.Rbrace, field)
	case d.line(literal.Rbrace) == d.line(literal.Elts[len(literal.Elts)-1].End()):
		end := literal.Elts[len(literal.Elts)-1].End()
		d.edit(end, end, ", "+field)
	default:
		start := literal.Rbrace - token.Pos(d.position(literal.Rbrace).Column-1)
		d.edit(start, start, d.lines(literal.Elts[len(literal.Elts)-1], field+",")[1:]+"\n")
	}
}

// assign sets the error handler ahead of stmt, in a configuration that was made elsewhere.
func (d *draft) assign(f *Framework, config ast.Expr, stmt ast.Stmt) {
	var lines []string
	name := d.text(config)
	if _, isVariable := config.(*ast.Ident); !isVariable {
		name = "appConfig"
		lines = append(lines, name+" := "+d.text(config))
		d.replace(config, name)
	}
	d.before(stmt, append(lines, name+"."+f.hookField+" = "+d.errorHandler(f))...)
}

// literalOf returns the composite literal that e is, or that it is declared with in this file.
func (d *draft) literalOf(e ast.Expr) *ast.CompositeLit {
	name, ok := e.(*ast.Ident)
	if !ok {
		literal, _ := e.(*ast.CompositeLit)
		return literal
	}
	for node := range ast.Preorder(d.File(e.Pos())) {
		var first *ast.Ident
		var values []ast.Expr
		switch node := node.(type) {
		case *ast.AssignStmt:
			first, _ = node.Lhs[0].(*ast.Ident)
			values = node.Rhs
		case *ast.ValueSpec:
			first, values = node.Names[0], node.Values
		}
		if len(values) > 0 && d.Pass.TypesInfo.Defs[first] == d.Pass.TypesInfo.Uses[name] {
			literal, _ := values[0].(*ast.CompositeLit)
			return literal
		}
	}
	return nil
}
