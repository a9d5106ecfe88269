// Package service answers: which generated server calls this function?
//
// A generator declares an interface, and a function that registers an implementation with a server:
//
//	type OrdersServer interface{ Cancel(context.Context, *CancelRequest) (*Order, error) }
//	func RegisterOrdersServer(s grpc.ServiceRegistrar, srv OrdersServer)
//
// A method that implements the interface is a handler. It often stands in a package that never registers it,
// so each side names the operation by a key, and a package that sees both can match them.
package service

import (
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A Role is an operation that a function handles.
type Role struct {
	Library *library.Library // which answers for its error
	Key     string           // empty if it needs no registering
}

// A Registration is a generated function that hands an implementation to a server.
type Registration struct {
	Library *library.Library
	Builds  bool // it builds that server
	Keys    []string
}

// A server is one generated interface.
type server struct {
	Registration
	*types.Interface
	whole bool
	by    []*types.Func
}

// Finder knows the generated servers that one package can name.
type Finder struct {
	types   *shape.Types
	servers []*server
}

// New looks for servers in pkg and in its direct imports, whose scopes are whole in every driver.
func New(pkg *types.Package, ts *shape.Types) *Finder {
	f := &Finder{types: ts}
	for _, candidate := range append(slices.Clip(pkg.Imports()), pkg) {
		if !library.IsStandard(candidate.Path()) && library.Owner(candidate.Path()) == nil {
			f.search(candidate)
		}
	}
	return f
}

func (f *Finder) search(pkg *types.Package) {
	var names []string
	for lib, spec := range library.Services() {
		before, after, isPattern := strings.Cut(spec.Interface, "*")
		if !isPattern {
			if lib.IsGenerated(pkg) {
				f.add(lib, spec, pkg.Scope().Lookup(spec.Interface), "")
			}
			continue
		}
		if names == nil {
			names = pkg.Scope().Names()
		}
		for _, name := range names {
			if stem, ok := strings.CutSuffix(name, after); ok && strings.HasPrefix(stem, before) {
				f.add(lib, spec, pkg.Scope().Lookup(name), stem[len(before):])
			}
		}
	}
}

// add notes obj if it is a service's interface. The stem is the service's own name.
func (f *Finder) add(lib *library.Library, spec library.Service, obj types.Object, stem string) {
	if _, isType := obj.(*types.TypeName); !isType || !types.IsInterface(obj.Type()) {
		return
	}
	var by []*types.Func
	for _, pattern := range spec.Registers {
		if fn, ok := obj.Pkg().Scope().Lookup(strings.Replace(pattern, "*", stem, 1)).(*types.Func); ok && takesAny(fn.Signature(), spec.Through) {
			by = append(by, fn)
		}
	}
	if by == nil && spec.Registers != nil {
		return
	}
	answering := f.answering(lib, obj.Pkg())
	for _, iface := range withNested(obj.Type()) {
		s := &server{Registration{Library: answering, Builds: spec.Builds && answering == lib}, iface, spec.Whole, by}
		for method := range iface.Methods() {
			s.Keys = append(s.Keys, key(answering, method))
		}
		f.servers = append(f.servers, s)
	}
}

// answering returns the library that gets the handlers' errors. Generated code may return them to the framework below it:
//
//	type ServerInterface interface{ ShowOrder(ctx echo.Context, id string) error }
func (f *Finder) answering(lib *library.Library, pkg *types.Package) *library.Library {
	for _, spec := range lib.Services {
		obj := pkg.Scope().Lookup(spec.Interface)
		if obj == nil {
			continue
		}
		for method := range types.NewMethodSet(obj.Type()).Methods() {
			sig := method.Obj().(*types.Func).Signature()
			below := f.types.Framework(sig)
			// A framework that records errors gets them, unless the generated code has hooks of its own.
			records := below != nil && below.RunsNextUnlessAborted && !lib.HasHookIn(pkg)
			if records || below != nil && f.types.ErrorResult(sig) == 0 {
				return below
			}
		}
	}
	return lib
}

// withNested returns an interface, and those that its methods lead to:
//
//	type ResolverRoot interface{ Query() QueryResolver }
func withNested(t types.Type) []*types.Interface {
	root := t.Underlying().(*types.Interface)
	all := []*types.Interface{root}
	for method := range root.Methods() {
		if sig := method.Signature(); sig.Params().Len() == 0 && sig.Results().Len() == 1 {
			if nested, ok := sig.Results().At(0).Type().Underlying().(*types.Interface); ok {
				all = append(all, nested)
			}
		}
	}
	return all
}

// takesAny reports whether sig has a parameter of one of the types, or a list of them. It has if there are none.
func takesAny(sig *types.Signature, keys []string) bool {
	return keys == nil || slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool {
		t := param.Type()
		if list, ok := t.(*types.Slice); ok {
			t = list.Elem()
		}
		return library.IsType(t, keys...)
	})
}

func key(lib *library.Library, method *types.Func) string {
	words := []string{lib.Name, method.Name()}
	for param := range method.Signature().Params().Variables() {
		if !shape.IsContext(param.Type()) {
			words = append(words, types.Unalias(param.Type()).String())
		}
	}
	return strings.Join(words, " ")
}

// Roles returns the operations that a function handles. The object is nil for a literal.
func (f *Finder) Roles(obj *types.Func, sig *types.Signature) []Role {
	if sig.Params().Len() == 0 {
		return nil
	}
	var roles []Role
	isMethod := obj != nil && sig.Recv() != nil && obj.Exported()
	for _, s := range f.servers {
		if isMethod && s.calls(obj) {
			roles = append(roles, s.role(obj))
		}
	}
	for lib, spec := range library.Services() {
		switch {
		case spec.Returns != "" && f.answersWith(sig, spec.Returns):
			roles = append(roles, Role{Library: lib})
		case roles == nil && isMethod && spec.Takes != nil:
			if takesAny(sig, spec.Takes) && f.types.ErrorResult(sig) >= 0 {
				roles = append(roles, Role{lib, key(lib, obj)})
			}
		}
	}
	return slices.Compact(roles)
}

func (s *server) role(method *types.Func) Role {
	if s.by == nil {
		return Role{Library: s.Library}
	}
	return Role{s.Library, key(s.Library, method)}
}

// calls reports whether method is one of the interface's.
func (s *server) calls(method *types.Func) bool {
	declared := shape.Method(s.Interface, method.Name())
	if declared == nil || !types.Identical(declared.Type(), method.Type()) {
		return false
	}
	return !s.whole || types.Implements(types.NewPointer(shape.Deref(method.Signature().Recv().Type())), s.Interface)
}

// answersWith reports whether sig takes a request's parameters and returns the named type:
//
//	func(params operations.ShowOrderParams) middleware.Responder
func (f *Finder) answersWith(sig *types.Signature, result string) bool {
	if sig.Results().Len() == 0 || !library.IsType(sig.Results().At(0).Type(), result) {
		return false
	}
	holdsRequest := func(field shape.Field) bool { return f.types.Is(field.Var.Type(), shape.Request) }
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool {
		return slices.ContainsFunc(f.types.Fields(param.Type()), holdsRequest)
	})
}

// Registered returns what fn hands to a server, or nil.
func (f *Finder) Registered(fn *types.Func) *Registration {
	var all *Registration
	for _, s := range f.servers {
		if slices.Contains(s.by, fn) {
			if all == nil {
				all = &Registration{Library: s.Library, Builds: s.Builds}
			}
			all.Keys = append(all.Keys, s.Keys...)
		}
	}
	return all
}

// IsEmpty reports whether the package can name no generated server.
func (f *Finder) IsEmpty() bool { return len(f.servers) == 0 }
