package survey

import (
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

func (s *survey) classOf(t types.Type) inventory.Class {
	if s.Codes.TypeName(t) != "" {
		return inventory.IsCode
	}
	switch u := t.Underlying().(type) {
	case *types.Signature:
		return inventory.IsCallable
	case *types.Basic:
		if u.Info()&types.IsString != 0 && !s.Types.Is(t, shape.Error) {
			return inventory.IsText
		}
	}
	switch {
	case s.Types.Is(t, shape.Error):
		return inventory.IsError
	case s.Types.Is(t, shape.Context):
		return inventory.IsContext
	case types.IsInterface(t) && shape.Method(t, "ServeHTTP") != nil && !s.holdsRouter(t):
		return inventory.IsCallable
	}
	return inventory.Other
}

func isRouter(t types.Type) bool {
	_, ok := library.RouterOf(t)
	return ok
}

// routerBehind returns the library's router that a project's interface is cut from, as generated servers have one. Otherwise it is nil.
func (s *survey) routerBehind(t types.Type) types.Type {
	iface, ok := t.Underlying().(*types.Interface)
	if !ok || isRouter(t) {
		return nil
	}
	for _, router := range s.routers {
		for method := range iface.Methods() {
			if known := library.FuncOf(shape.Method(router, method.Name())); known != nil && known.Route != nil && types.Implements(router, iface) {
				return router
			}
		}
	}
	return nil
}

// findRouters finds the root routers of the libraries that the package imports.
func (s *survey) findRouters() {
	for _, pkg := range s.Pass.Pkg.Imports() {
		if !library.IsWeb(pkg.Path()) {
			continue
		}
		for _, name := range pkg.Scope().Names() {
			if obj, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok {
				if router, _ := library.RouterOf(obj.Type()); router.IsRoot {
					s.routers = append(s.routers, types.NewPointer(obj.Type()))
				}
			}
		}
	}
}

// holdsRouter reports whether t is a router, or a struct around one.
func (s *survey) holdsRouter(t types.Type) bool {
	return isRouter(t) || s.routerBehind(t) != nil || !s.Types.Is(t, shape.Context) && slices.ContainsFunc(s.Types.Fields(t), func(f shape.Field) bool { return isRouter(f.Var.Type()) })
}

// canMatter reports whether a value of type t can hold a code, a handler or a router. Others are not outlined.
func (s *survey) canMatter(t types.Type) bool {
	known, ok := s.matters[t]
	if !ok {
		known = s.canHold(t, 0)
		s.matters[t] = known
	}
	return known
}

func (s *survey) canHold(t types.Type, depth int) bool {
	const maxDepth = 3
	if _, isTuple := t.(*types.Tuple); isTuple || depth > maxDepth {
		return isTuple
	}
	if class := s.classOf(t); class != inventory.Other {
		return class != inventory.IsText || depth == 0
	}
	if isRouter(t) {
		return true
	}
	if obj := shape.Object(t); shape.IsContext(t) || s.Types.Is(t, shape.Writer|shape.Request) ||
		obj != nil && library.IsStandard(obj.Pkg().Path()) && s.Types.Fields(t) != nil {
		return false
	}
	switch u := t.Underlying().(type) {
	case *types.Interface:
		return true
	case *types.Basic:
		return depth == 0 && u.Info()&types.IsInteger != 0
	case *types.Struct:
		for field := range u.Fields() {
			if shape.IsCodeName(field.Name()) || s.canHold(field.Type(), depth+1) {
				return true
			}
		}
		return s.Types.Is(types.NewPointer(t), shape.Error|shape.APIError)
	case *types.Map:
		return s.canHold(u.Elem(), depth)
	case interface{ Elem() types.Type }:
		return s.canHold(u.Elem(), depth)
	}
	return false
}

// listTypes lists the methods of the package's types, for calls through interfaces.
func (s *survey) listTypes() {
	if len(s.Flow.Funcs) == 0 {
		return
	}
	program, scope := s.Flow.Funcs[0].SSA.Prog, s.Pass.Pkg.Scope()
	for _, name := range scope.Names() {
		obj, ok := scope.Lookup(name).(*types.TypeName)
		if !ok || obj.IsAlias() || types.IsInterface(obj.Type()) || s.isTest(obj.Pos()) {
			continue
		}
		named := inventory.Type{Name: shape.Qualified(obj)}
		for selection := range types.NewMethodSet(types.NewPointer(obj.Type())).Methods() {
			fn := selection.Obj().(*types.Func)
			method := s.method(fn)
			if isPromoted := len(selection.Index()) > 1; isPromoted && (fn.Name() == "ServeHTTP" || s.isNear(fn.Pkg())) {
				if wrapper := program.MethodValue(selection); wrapper != nil {
					method.Func = s.nameOf(wrapper)
				}
			}
			named.Methods = append(named.Methods, method)
		}
		s.out.Types = append(s.out.Types, named)
	}
}

// isNear reports whether pkg may belong to the project.
func (s *survey) isNear(pkg *types.Package) bool {
	return pkg == s.Pass.Pkg || pkg != nil && !library.IsStandard(pkg.Path()) && library.Owner(pkg.Path()) == nil
}

func (s *survey) method(fn *types.Func) inventory.Method {
	sig := fn.Signature()
	method := inventory.Method{Name: fn.Id(), Func: shape.Qualified(fn)}
	method.GivesCode = sig.Params().Len() == 0 && sig.Results().Len() == 1 && s.classOf(sig.Results().At(0).Type()) == inventory.IsCode
	if recv := fn.Origin().Signature().Recv(); recv != nil {
		if named, ok := types.Unalias(shape.Deref(recv.Type())).(*types.Named); ok && named.TypeParams().Len() > 0 && !types.IsInterface(named) {
			return method
		}
	}
	var text strings.Builder
	for _, tuple := range []*types.Tuple{sig.Params(), sig.Results()} {
		for v := range tuple.Variables() {
			if !spell(&text, v.Type()) {
				return method
			}
			text.WriteByte(',')
		}
		text.WriteByte(';')
	}
	method.Signature = text.String()
	return method
}

// spell writes t so that identical types read the same in every package. It fails for a type parameter.
func spell(text *strings.Builder, t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		return false
	case *types.Named:
		text.WriteString(shape.Qualified(t.Obj()))
		for arg := range t.TypeArgs().Types() {
			if !spell(text, arg) {
				return false
			}
		}
	case *types.Basic:
		text.WriteString(types.Typ[t.Kind()].Name())
	case interface{ Elem() types.Type }:
		text.WriteByte('*')
		return spell(text, t.Elem())
	default: // the names of parameters and fields would get in the way
		text.WriteByte('_')
	}
	return true
}

// describe returns the index of the interface t among the package's.
func (s *survey) describe(t types.Type) int {
	if index, ok := s.interfaces[t]; ok {
		return index
	}
	var described inventory.Interface
	if obj := shape.Object(t); obj != nil {
		described.Name, described.Package = shape.Short(shape.Qualified(obj)), obj.Pkg().Path()
	}
	if iface, ok := t.Underlying().(*types.Interface); ok {
		for fn := range iface.Methods() {
			method := s.method(fn)
			described.Methods = append(described.Methods, inventory.Method{Name: method.Name, Signature: method.Signature})
		}
	}
	s.interfaces[t] = len(s.out.Interfaces)
	s.out.Interfaces = append(s.out.Interfaces, described)
	return s.interfaces[t]
}
