package outline

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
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
		if library.RouteOf(method) != nil && types.Implements(router, iface) {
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
		sig, isFunc := oneOf(v.Type()).Underlying().(*types.Signature)
		hasRouter = hasRouter || o.holdsRouter(v.Type())
		hasText = hasText || o.classOf(v.Type()) == inventory.IsText
		if o.classOf(oneOf(v.Type())) == inventory.IsCallable && (!isFunc || o.Types.IsHandler(sig)) {
			hasHandler = true
		}
	}
	return hasRouter || hasText && hasHandler
}

// callbackOf returns the function that a call gives its new group to, or nil: r.Route("/v1", func(r Router) { ... }).
func callbackOf(c *call) ssa.Value {
	if c.entry != nil && c.entry.Group {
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
	entry := c.entry
	if entry == nil {
		return o.served(c)
	}
	if entry.Wraps || entry.Prefixes || entry.Serves {
		return nil
	}
	method, pattern := cmp.Or(c.Operand(entry.MethodAt), o.restriction(c)), c.Operand(entry.Pattern)
	route := &inventory.Route{Kind: kindOf(entry), Method: o.text(method), Pattern: o.text(pattern), IsPrefix: entry.IsPrefix}
	if entry.Method != "" {
		route.Method, route.Chooser = o.constant(entry.Method), o.value(chooserOf(c.Instr.Block(), entry.Method))
	}
	route.Router, route.Style = o.routerOf(c)
	others := []ssa.Value{c.Operand(library.Recv), c.Operand(entry.RouterAt), c.Operand(entry.Row), method, pattern, callbackOf(c)}
	isAdapter := entry.Group && entry.RouterAt != 0 // it is given a configuration, and no handlers
	for _, v := range c.Operands {
		if !isAdapter && !slices.Contains(others, v) && o.classOf(v.Type()) != inventory.IsText {
			route.Handlers = append(route.Handlers, o.value(v))
		}
	}
	if entry.Row != 0 {
		o.readRows(c, route)
	}
	return route
}

// chooserOf returns the text that has to be method for block to run, or nil:
//
//	switch row.Method {
//	case "GET":
//		router.GET(row.Path, row.Handler)
func chooserOf(block *ssa.BasicBlock, method string) ssa.Value {
	if len(block.Preds) != 1 || block.Preds[0].Succs[0] != block {
		return nil
	}
	if branch, ok := block.Preds[0].Instrs[len(block.Preds[0].Instrs)-1].(*ssa.If); ok {
		if test, ok := branch.Cond.(*ssa.BinOp); ok && test.Op == token.EQL {
			if text, _ := constantText(test.Y); strings.EqualFold(text, method) {
				return test.X
			}
		}
	}
	return nil
}

func (o *outliner) constant(text string) inventory.Ref {
	return o.add(inventory.Node{Op: inventory.Constant, Class: inventory.IsText, Name: text})
}

// noteUnread notes a call that looks as if it added a route, to a router that no table has: r.Get("/orders", list).
func (o *outliner) noteUnread(c *call) {
	if c.Object == nil || c.Object.Pkg() == nil || library.IsStandard(c.Object.Pkg().Path()) {
		return
	}
	isPath := func(v ssa.Value) bool {
		text, _ := constantText(v)
		return strings.HasPrefix(text, "/") || strings.Contains(text, " /")
	}
	isHandler := func(v ssa.Value) bool { return o.classOf(oneOf(v.Type())) == inventory.IsCallable }
	if c.Operand(library.Recv) != nil && slices.ContainsFunc(c.Operands, isPath) && slices.ContainsFunc(c.Operands, isHandler) {
		name := c.Object.Pkg().Path()
		if c.isToLibrary() { // the rest of the library is read
			name = shape.Short(shape.Qualified(c.Object))
		}
		o.out.Unread = append(o.out.Unread, name)
	}
}

// oneOf returns the type of each operand in a variadic list, or else t.
func oneOf(t types.Type) types.Type {
	if list, ok := t.(*types.Slice); ok {
		return list.Elem()
	}
	return t
}

func constantText(v ssa.Value) (string, bool) {
	if c, ok := v.(*ssa.Const); ok && c.Value != nil {
		return flow.ConstantText(c.Value), true
	}
	return "", false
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
	if v == nil || isNil(v) {
		return 0
	}
	return cmp.Or(o.value(v), o.opaque)
}

// routerOf returns the router that c is called on.
func (o *outliner) routerOf(c *call) (inventory.Ref, library.Router) {
	receiver := c.Operand(library.Recv)
	switch given := c.Operand(c.entry.RouterAt); {
	case c.entry.Makes:
		if c.router == 0 {
			c.router = o.op(inventory.Router)
		}
		return c.router, library.Router{Framework: library.Reading(c.Object.Pkg().Path()), IsRoot: true}
	case given != nil:
		style, _ := library.RouterOf(unboxed(given).Type())
		return o.value(given), style
	case receiver == nil:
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
		if entry := next.entry; entry == nil {
			return o.restriction(next)
		} else if entry.Restricts {
			return next.Operand(entry.MethodAt)
		}
	}
	return nil
}

// routerResult returns the router, or the handler around one, that a library's function yields. Otherwise it is 0.
func (o *outliner) routerResult(c *call, t types.Type) inventory.Ref {
	if !c.isToLibrary() {
		return 0
	}
	switch entry, receiver := c.entry, c.Object.Signature().Recv(); {
	case c.key() == library.StripPrefix:
		return o.op(inventory.Stripped, o.operand(c, 2), o.text(c.Operand(1)))
	case entry != nil && entry.Group:
		return o.add(inventory.Node{Op: inventory.Group, Index: c.index})
	case entry != nil && entry.Makes:
		router, _ := o.routerOf(c)
		return router
	case entry != nil && entry.Serves:
		return o.add(inventory.Node{Op: inventory.Router, Name: library.Reading(c.Object.Pkg().Path())})
	case receiver == nil && isRouter(t):
		return o.op(inventory.Router)
	case receiver == nil || !isRouter(receiver.Type()):
	case isRouter(t), o.classOf(t) == inventory.IsCallable:
		return o.operand(c, library.Recv)
	}
	return 0
}
