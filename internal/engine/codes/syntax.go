package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// all yields the nodes of one type in and below root.
func all[N ast.Node](root ast.Node) iter.Seq[N] {
	return func(yield func(N) bool) {
		for n := range ast.Preorder(root) {
			if n, ok := n.(N); ok && !yield(n) {
				return
			}
		}
	}
}

// groups returns the package-level declarations of one kind.
func groups(files []*ast.File, kind token.Token) []*ast.GenDecl {
	var found []*ast.GenDecl
	for _, file := range files {
		for _, decl := range file.Decls {
			if group, ok := decl.(*ast.GenDecl); ok && group.Tok == kind {
				found = append(found, group)
			}
		}
	}
	return found
}

// specs returns what the groups declare.
func specs[S ast.Spec](groups ...*ast.GenDecl) []S {
	var found []S
	for _, group := range groups {
		for _, spec := range group.Specs {
			found = append(found, spec.(S))
		}
	}
	return found
}

// unconverted returns e without the conversions and parentheses around it.
func (p *Package) unconverted(e ast.Expr) ast.Expr {
	e = ast.Unparen(e)
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 1 && p.info.Types[call.Fun].IsType() {
		return p.unconverted(call.Args[0])
	}
	return e
}

// object returns what the name or qualified name e refers to, or nil.
func (p *Package) object(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return p.info.ObjectOf(e)
	case *ast.SelectorExpr:
		return p.info.Uses[e.Sel]
	case *ast.IndexExpr:
		if fn, ok := p.object(e.X).(*types.Func); ok {
			return fn
		}
	}
	return nil
}

// callee returns the declared function that e calls, or nil.
func (p *Package) callee(e ast.Node) (fn *types.Func) {
	if call, ok := e.(*ast.CallExpr); ok {
		fn, _ = p.object(call.Fun).(*types.Func)
	}
	return fn
}

// call returns flow's record of n if that is a call, or nil.
func (p *Package) call(n ast.Node) *flow.Call {
	if call, ok := n.(*ast.CallExpr); ok {
		return p.flow.CallAt(call.Lparen)
	}
	return nil
}

// madeBy returns the one result of n if that is a call, or nil.
func (p *Package) madeBy(n ast.Node) *value.Value {
	if c := p.call(n); c != nil && len(c.Results) == 1 {
		return c.Results[0]
	}
	return nil
}

// variable returns the variable that e names, if it is of one of the kinds.
func (p *Package) variable(e ast.Expr, kinds ...types.VarKind) *types.Var {
	if v, ok := p.object(e).(*types.Var); ok && slices.Contains(kinds, v.Kind()) {
		return v
	}
	return nil
}

func (p *Package) local(e ast.Expr) *types.Var {
	return p.variable(e, types.LocalVar, types.ParamVar, types.RecvVar, types.ResultVar)
}

func (p *Package) namedConstant(e ast.Expr) *types.Const {
	c, _ := p.object(p.unconverted(e)).(*types.Const)
	return c
}

func (p *Package) constant(e ast.Expr) (string, bool) {
	if v := p.info.Types[e].Value; v != nil {
		return flow.ConstantText(v), true
	}
	return "", false
}

// typeOfExpr returns the code type of e, also in string(code) and code.String().
func (p *Package) typeOfExpr(e ast.Expr) string {
	if name := p.codeType(p.info.TypeOf(e)); name != "" {
		return name
	}
	inner := p.unconverted(e)
	if call, ok := inner.(*ast.CallExpr); ok && len(call.Args) == 0 {
		if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "String" {
			inner = method.X
		}
	}
	return p.codeType(p.info.TypeOf(inner))
}

// listed returns the elements of a list literal, or the arguments of append or slices.Concat. It is nil if e is no list.
func (p *Package) listed(e ast.Expr) []ast.Expr {
	switch e := e.(type) {
	case *ast.CompositeLit:
		if elementOf(p.info.TypeOf(e)) != nil {
			return append([]ast.Expr{}, e.Elts...)
		}
	case *ast.CallExpr:
		switch shape.Qualified(p.object(e.Fun)) {
		case "append", "slices.Concat":
			return e.Args
		case "make":
			return []ast.Expr{}
		}
	}
	return nil
}

// elementOf returns the element type of a slice, or nil.
func elementOf(t types.Type) types.Type {
	if list, ok := t.Underlying().(*types.Slice); ok {
		return list.Elem()
	}
	return nil
}

// assignedTo returns the expressions that are assigned to a local variable, or that it ranges over.
func (p *Package) assignedTo(local *types.Var, in ast.Node) []ast.Expr {
	var sources []ast.Expr
	is := func(e ast.Expr) bool { return p.object(e) == local }
	for n := range ast.Preorder(in) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			if i := slices.IndexFunc(n.Lhs, is); i >= 0 {
				sources = append(sources, n.Rhs[min(i, len(n.Rhs)-1)])
			}
		case *ast.ValueSpec:
			if i := slices.IndexFunc(n.Names, func(name *ast.Ident) bool { return is(name) }); i >= 0 && len(n.Values) > 0 {
				sources = append(sources, n.Values[min(i, len(n.Values)-1)])
			}
		case *ast.RangeStmt:
			if is(n.Value) {
				sources = append(sources, n.X)
			}
		}
	}
	return sources
}

func isPackageLevel(obj types.Object) bool {
	return obj != nil && obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
}

func isBool(t types.Type) bool { return types.Identical(t, types.Typ[types.Bool]) }

// sorted returns names in order, each once.
func sorted(names []string) []string {
	slices.Sort(names)
	return slices.Compact(names)
}
