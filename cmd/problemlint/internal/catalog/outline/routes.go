package outline

import (
	"cmp"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

func isRouter(t types.Type) bool {
	_, ok := library.RouterOf(t)
	return ok
}

// findRouters finds the root routers of the libraries that the package imports.
func (p *pkg) findRouters() {
	for _, imported := range p.Pass.Pkg.Imports() {
		for _, name := range library.RootRouters(imported.Path()) {
			if obj := imported.Scope().Lookup(name); obj != nil {
				p.routers = append(p.routers, types.NewPointer(obj.Type()))
			}
		}
	}
}

// routerMethod returns the method of a library's router that the method fn of the project's interface t
// stands for, or nil. Generated servers have such an interface:
//
//	type ServeMux interface{ HandleFunc(string, func(http.ResponseWriter, *http.Request)) }
func (p *pkg) routerMethod(t types.Type, fn *types.Func) *types.Func {
	iface, ok := t.Underlying().(*types.Interface)
	if !ok {
		return nil
	}
	for _, router := range p.routers {
		method := shape.Method(router, fn.Name())
		if known := library.FuncOf(method); known != nil && known.Route != nil && types.Implements(router, iface) {
			return method
		}
	}
	return nil
}

// holdsRouter reports whether t is a router, an interface that stands for one, or a struct around one.
func (p *pkg) holdsRouter(t types.Type) bool {
	if isRouter(t) || p.Types.Is(t, shape.Context) {
		return isRouter(t)
	}
	if iface, ok := t.Underlying().(*types.Interface); ok {
		return slices.ContainsFunc(slices.Collect(iface.Methods()), func(fn *types.Func) bool { return p.routerMethod(t, fn) != nil })
	}
	return slices.ContainsFunc(p.Types.Fields(t), func(f shape.Field) bool { return isRouter(f.Var.Type()) })
}

// mayAddRoute reports whether the operands of a call are a router, or a text and a handler.
func (o *outliner) mayAddRoute(operands []ssa.Value) bool {
	var hasRouter, hasText, hasHandler bool
	for _, v := range operands {
		sig, isFunc := v.Type().Underlying().(*types.Signature)
		class := o.classOf(v.Type())
		hasRouter = hasRouter || o.holdsRouter(v.Type())
		hasText = hasText || class == inventory.IsText
		if class == inventory.IsCallable && (!isFunc || o.Types.IsHandler(sig)) {
			hasHandler = true
		}
	}
	return hasRouter || hasText && hasHandler
}

// tabledRoute returns what the tables say that c does to a router, or nil.
func tabledRoute(c *call) *library.Route {
	if c == nil || c.Known == nil || c.Known.Hook == library.Operation {
		return nil
	}
	return c.Known.Route
}

// callbackOf returns the function that a call gives its new group to, or nil: r.Route("/v1", func(r Router) { ... }).
func callbackOf(c *call) ssa.Value {
	if entry := tabledRoute(c); entry != nil && entry.Group {
		for _, v := range c.Operands {
			if sig, ok := v.Type().Underlying().(*types.Signature); ok && sig.Params().Len() == 1 && isRouter(sig.Params().At(0).Type()) {
				return v
			}
		}
	}
	return nil
}

// route returns what a call does to a router, or nil.
func (o *outliner) route(c *call) *inventory.Route {
	entry := tabledRoute(c)
	if entry == nil || entry.Restricts {
		return o.served(c)
	}
	method, pattern := cmp.Or(c.Operand(entry.MethodAt), o.restriction(c)), c.Operand(entry.Pattern)
	route := &inventory.Route{Kind: kindOf(entry), Method: o.text(method), Pattern: o.text(pattern)}
	if entry.Method != "" {
		route.Method = o.add(inventory.Node{Op: inventory.Constant, Name: entry.Method})
	}
	route.Router, route.Style = o.routerOf(c)
	for _, v := range c.Operands {
		if !slices.Contains([]ssa.Value{c.Operand(library.Recv), method, pattern, callbackOf(c)}, v) && o.classOf(v.Type()) != inventory.IsText {
			route.Handlers = append(route.Handlers, o.value(v))
		}
	}
	return route
}

func kindOf(entry *library.Route) inventory.RouteKind {
	switch {
	case entry.Group:
		return inventory.NewGroup
	case entry.Mounts:
		return inventory.Mount
	case entry.Unrouted:
		return inventory.Unrouted
	case entry.Middleware:
		return inventory.Use
	}
	return inventory.Handle
}

// text returns the node of a pattern or method. One that is given is never zero.
func (o *outliner) text(v ssa.Value) inventory.Ref {
	if v == nil {
		return 0
	}
	return cmp.Or(o.value(v), o.opaque)
}

// routerOf returns the router that c is called on.
func (o *outliner) routerOf(c *call) (inventory.Ref, library.Router) {
	receiver := c.Operand(library.Recv)
	if receiver == nil {
		return o.add(inventory.Node{Op: inventory.Router, Name: library.DefaultMux}), library.ServeMux
	}
	if field, ok := receiver.(*ssa.FieldAddr); ok && isRouter(field.X.Type()) { // a root that embeds its group
		receiver = field.X
	}
	style, ok := library.RouterOf(receiver.Type())
	if !ok {
		method := cmp.Or(o.routerMethod(receiver.Type(), c.Object), c.Object)
		style, _ = library.RouterOf(method.Signature().Recv().Type())
		style.IsRoot = style == library.ServeMux // any other may be a group
	}
	return o.value(receiver), style
}

// restriction returns the methods that a later call limits a route to, or nil: r.Handle("/", h).Name("a").Methods("GET").
func (o *outliner) restriction(c *call) ssa.Value {
	route := c.Instr.Value()
	if route == nil || !isRouter(route.Type()) {
		return nil
	}
	for _, instr := range *route.Referrers() {
		next := o.calls[instr]
		if next == nil || next.Operand(library.Recv) != route {
			continue
		}
		if entry := tabledRoute(next); entry == nil {
			return o.restriction(next)
		} else if entry.Restricts {
			return next.Operand(entry.MethodAt)
		}
	}
	return nil
}

// served recognises a call that may serve a handler: it takes one, and makes none.
func (o *outliner) served(c *call) *inventory.Route {
	if c.Object == nil || c.Object.Name() == "ServeHTTP" {
		return nil
	}
	for result := range c.Signature.Results().Variables() {
		if o.classOf(result.Type()) == inventory.IsCallable || isRouter(result.Type()) && isTabled(c.Object) {
			return nil
		}
	}
	handlers := slices.DeleteFunc(slices.Clone(c.Instr.Common().Args), func(v ssa.Value) bool { return typeName(v.Type()) != library.HandlerType })
	if len(handlers) == 0 {
		return nil
	}
	return &inventory.Route{Kind: inventory.Serve, Handlers: o.uses(c, handlers...)}
}

// routerResult returns the router, or the handler around one, that a library's function yields. Otherwise it is 0.
func (o *outliner) routerResult(c *call, t types.Type) inventory.Ref {
	if c.Object == nil || !isTabled(c.Object) {
		return 0
	}
	switch entry, receiver := tabledRoute(c), c.Object.Signature().Recv(); {
	case library.Key(c.Object) == library.StripPrefix:
		return o.op(inventory.Stripped, o.operand(c, 2), o.text(c.Operand(1)))
	case entry != nil && entry.Group:
		return o.add(inventory.Node{Op: inventory.Group, Index: c.index})
	case receiver == nil && isRouter(t):
		return o.op(inventory.Router)
	case receiver == nil || !isRouter(receiver.Type()):
	case isRouter(t), o.classOf(t) == inventory.IsCallable:
		return o.operand(c, library.Recv)
	}
	return 0
}
