package fix

import (
	"go/ast"
	"go/constant"
	"go/scanner"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// pathTo returns node, then each node around it up to the file.
func pathTo(p *engine.Package, node ast.Node) []ast.Node {
	path, _ := astutil.PathEnclosingInterval(p.File(node.Pos()), node.Pos(), node.End())
	for len(path) > 1 && path[0] != node {
		path = path[1:]
	}
	return path
}

// identifiers returns the names in a piece of source, without those that follow a dot.
func identifiers(source []byte) []string {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, 0)
	var names []string
	for previous := token.ILLEGAL; previous != token.EOF; {
		_, kind, name := s.Scan()
		if kind == token.IDENT && previous != token.PERIOD {
			names = append(names, name)
		}
		previous = kind
	}
	return names
}

// operand returns the syntax of the operand that a table names, or nil if call has none.
func operand(call *ast.CallExpr, arg library.Arg) ast.Expr {
	if arg < 1 || int(arg) > len(call.Args) {
		return nil
	}
	return call.Args[arg-1]
}

// chain returns call, and the calls that give its receiver, the last one first.
func (pl *place) chain(call *ast.CallExpr) []*ast.CallExpr {
	calls := []*ast.CallExpr{call}
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		if earlier, ok := pl.inlined(method.X).(*ast.CallExpr); ok {
			return append(calls, pl.chain(earlier)...)
		}
	}
	return calls
}

func (pl *place) is(e ast.Expr, traits shape.Traits) bool {
	return pl.info.Types[e].IsValue() && !pl.info.Types[e].IsNil() && pl.Types.Is(pl.info.TypeOf(e), traits)
}

func hasInfo(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func (pl *place) isString(e ast.Expr) bool { return hasInfo(pl.info.TypeOf(e), types.IsString) }

// constantText returns the value of e, if that is a constant string.
func (pl *place) constantText(e ast.Expr) (string, bool) {
	if v := pl.info.Types[e].Value; v != nil && v.Kind() == constant.String {
		return constant.StringVal(v), true
	}
	return "", false
}

// constantInt returns the value of e if that is a constant integer, and otherwise 0.
func (pl *place) constantInt(e ast.Expr) int {
	if v := pl.info.Types[e].Value; v != nil && v.Kind() == constant.Int {
		n, _ := constant.Int64Val(v)
		return int(n)
	}
	return 0
}

// errorOf returns err for err.Error(), and otherwise nil.
func (pl *place) errorOf(e ast.Expr) ast.Expr {
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "Error" && pl.is(method.X, shape.Error) {
			return method.X
		}
	}
	return nil
}

// global returns the package-level variable that e names, or nil.
func (pl *place) global(e ast.Expr) *types.Var {
	if qualified, ok := e.(*ast.SelectorExpr); ok {
		e = qualified.Sel
	}
	ident, _ := e.(*ast.Ident)
	if v, ok := pl.info.Uses[ident].(*types.Var); ok && v.Kind() == types.PackageVar {
		return v
	}
	return nil
}

// parameter returns the parameter that e names, or nil.
func (pl *place) parameter(e ast.Expr) *types.Var {
	ident, _ := e.(*ast.Ident)
	if v, ok := pl.info.Uses[ident].(*types.Var); ok && v.Kind() == types.ParamVar {
		return v
	}
	return nil
}

// inlined returns the value of a variable that exists only to be used at e, and any other e as it is:
//
//	body := errorBody{Message: text}
//	json.NewEncoder(w).Encode(body)
func (pl *place) inlined(e ast.Expr) ast.Expr {
	name, _ := ast.Unparen(e).(*ast.Ident)
	v := pl.info.Uses[name]
	if v == nil || contains(pl.declaration(), func(other *ast.Ident) bool { return other != name && pl.info.Uses[other] == v }) {
		return ast.Unparen(e)
	}
	for _, stmt := range pl.list {
		assign, ok := stmt.(*ast.AssignStmt)
		if !ok || len(assign.Rhs) != 1 {
			continue
		}
		isStale := func(part *ast.Ident) bool { return pl.info.Uses[part] != nil && pl.isAssigned(part, assign.End()) }
		if target, _ := assign.Lhs[0].(*ast.Ident); pl.info.Defs[target] == v && !contains(assign.Rhs[0], isStale) {
			return pl.inlined(assign.Rhs[0])
		}
	}
	return name
}

// reach returns a variable that satisfies match, or else a field or getter of a context that does, or else "".
func (pl *place) reach(match func(types.Type) bool) string {
	if name := pl.variable(match); name != "" {
		return name
	}
	member := ""
	isVisible := func(obj types.Object) bool { return obj.Exported() || obj.Pkg() == pl.Pass.Pkg }
	owner := pl.variable(func(t types.Type) bool {
		if !pl.Types.Is(t, shape.Context|shape.Carrier) {
			return false
		}
		for _, f := range pl.Types.Fields(t) {
			if isVisible(f.Var) && match(f.Var.Type()) {
				member = f.Var.Name()
				return true
			}
		}
		for method := range types.NewMethodSet(t).Methods() {
			sig := method.Type().(*types.Signature)
			isGetter := sig.Params().Len() == 0 && sig.Results().Len() == 1
			if isGetter && isVisible(method.Obj()) && match(sig.Results().At(0).Type()) {
				member = method.Obj().Name() + "()"
				return true
			}
		}
		return false
	})
	if owner == "" {
		return ""
	}
	return owner + "." + member
}

func isRequest(t types.Type) bool { return types.Unalias(t).String() == "*net/http.Request" }
