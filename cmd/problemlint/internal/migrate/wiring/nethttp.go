package wiring

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// wireNetHTTP puts the runtime's middleware in place of each recovery, and around each server's handler.
func (s *survey) wireNetHTTP() {
	var replaced []ast.Expr
	holdsReplaced := func(e ast.Expr) bool {
		return slices.ContainsFunc(replaced, func(r ast.Expr) bool { return r.Pos() < e.End() && e.Pos() < r.End() })
	}
	for e := range nodes[ast.Expr](s) {
		if old, ok := s.recoverer(e); ok && !holdsReplaced(e) {
			d := s.draft(library.NetHTTP, e.Pos())
			d.replace(e, d.handler()+".Middleware")
			d.Replaces, replaced = []Old{old}, append(replaced, e)
			d.keep()
		}
	}
	wrap := func(handler ast.Expr) {
		if !holdsReplaced(handler) && !s.isOthersHandler(handler) {
			s.wrap(handler)
		}
	}
	for e := range nodes[ast.Node](s) {
		switch e := e.(type) {
		case *ast.CallExpr:
			key := s.key(e.Fun)
			s.found.Routes = s.found.Routes || slices.Contains(outerRouters, key)
			if i, ok := servers[key]; ok && i < len(e.Args) {
				wrap(e.Args[i])
			}
		case *ast.CompositeLit:
			if field := fieldOf(e, "Handler"); field != nil && s.isServer(e) {
				wrap(field.Value)
			}
		case *ast.AssignStmt:
			field, ok := e.Lhs[0].(*ast.SelectorExpr)
			isOneField := ok && len(e.Lhs) == 1
			if isOneField && field.Sel.Name == "Handler" && s.isServer(field.X) {
				wrap(e.Rhs[0])
			}
		}
	}
}

// recoverer reports whether e is a func(http.Handler) http.Handler that only answers panics.
func (s *survey) recoverer(e ast.Expr) (Old, bool) {
	if t := s.Pass.TypesInfo.TypeOf(e); t == nil || !isMiddleware(t) {
		return Old{}, false
	}
	if slices.Contains(recoverers, s.key(maker(e))) {
		return Old{Name: s.text(maker(e))}, true
	}
	r, _ := s.roleOf(e)
	return r.Old, r.Recovers
}

func isMiddleware(t types.Type) bool {
	sig, ok := t.Underlying().(*types.Signature)
	isHandler := func(list *types.Tuple) bool {
		return list.Len() == 1 && nameOf(list.At(0).Type()) == "net/http.Handler"
	}
	return ok && isHandler(sig.Params()) && isHandler(sig.Results())
}

func (s *survey) isServer(e ast.Expr) bool {
	t := s.Pass.TypesInfo.TypeOf(e)
	return t != nil && nameOf(t) == "net/http.Server"
}

func nameOf(t types.Type) string { return shape.Qualified(shape.Object(t)) }

// isOthersHandler reports whether e is a framework's app, or a library's handler that is given none of the service's:
//
//	certificates.HTTPHandler(nil)
func (s *survey) isOthersHandler(e ast.Expr) bool {
	if router, ok := library.RouterOf(s.Pass.TypesInfo.TypeOf(e)); ok {
		return slices.ContainsFunc(Frameworks(), func(f *Framework) bool { return f.Name == router.Framework })
	}
	call, ok := e.(*ast.CallExpr)
	if !ok {
		return false
	}
	fn := s.function(call.Fun)
	isConstant := func(arg ast.Expr) bool { t := s.Pass.TypesInfo.Types[arg]; return t.IsNil() || t.Value != nil }
	takesValue := slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return !isConstant(arg) })
	return fn != nil && !s.isInModule(fn.Pkg()) && !takesValue
}

func (s *survey) wrap(handler ast.Expr) {
	d := s.draft(library.NetHTTP, handler.Pos())
	d.WrapsServer = true
	if s.Pass.TypesInfo.Types[handler].IsNil() {
		d.replace(handler, d.handler()+".Middleware("+d.qualifier("net/http")+".DefaultServeMux)")
	} else {
		d.edit(handler.Pos(), handler.Pos(), d.handler()+".Middleware(")
		d.edit(handler.End(), handler.End(), ")")
	}
	d.keep()
}

func fieldOf(literal *ast.CompositeLit, name string) *ast.KeyValueExpr {
	for _, element := range literal.Elts {
		if field, ok := element.(*ast.KeyValueExpr); ok {
			if key, ok := field.Key.(*ast.Ident); ok && key.Name == name {
				return field
			}
		}
	}
	return nil
}

func (s *survey) line(pos token.Pos) int { return s.position(pos).Line }
