package survey

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// shortName returns the name of a framework without its version.
func shortName(lib *library.Library) string {
	name, _, _ := strings.Cut(lib.Name, " ")
	return name
}

func isLibrary(fn *types.Func) bool {
	return fn != nil && fn.Pkg() != nil && (library.IsStandard(fn.Pkg().Path()) || library.Owner(fn.Pkg().Path()) != nil)
}

// route returns what a call does to a router, or nil.
func (o *outliner) route(instr ssa.CallInstruction, known *library.Func) *inventory.Route {
	fn, receiver := callee(instr), operand(instr, library.Recv)
	if known == nil || known.Route == nil || known.Hook == library.Operation {
		return o.untabledRoute(instr, fn)
	}
	route := &inventory.Route{Kind: inventory.Handle, Library: library.NetHTTP, IsRoot: true}
	if receiver == nil {
		route.Router = o.add(inventory.Node{Op: inventory.Router, Type: library.NetHTTP, Name: "net/http.DefaultServeMux"})
	} else {
		o.setRouter(route, receiver, fn.Signature().Recv().Type())
	}
	switch entry := known.Route; {
	case entry.Group:
		route.Kind = inventory.NewGroup
	case entry.Mounts:
		route.Kind = inventory.Mount
	case entry.Unrouted:
		route.Kind = inventory.Unrouted
	case entry.Middleware:
		route.Kind = inventory.Use
	}
	method, pattern := operand(instr, known.Route.MethodAt), operand(instr, known.Route.Pattern)
	route.Method, route.Pattern = o.text(method), o.text(pattern)
	if known.Route.Method != "" {
		route.Method = o.add(inventory.Node{Op: inventory.Constant, Name: known.Route.Method})
	} else if methods := restrictedTo(instr); methods != nil {
		route.Method = o.text(methods)
	}
	for _, v := range operands(instr) {
		sig, isFunc := v.Type().Underlying().(*types.Signature)
		switch {
		case v == receiver || v == method || v == pattern || o.Types.Is(v.Type(), shape.Stringy) && !isList(v):
		case isFunc && sig.Params().Len() == 1 && isRouter(sig.Params().At(0).Type()):
			route.Callback = o.value(v)
		default:
			route.Handlers = append(route.Handlers, o.value(v))
		}
	}
	return route
}

func isList(v ssa.Value) bool {
	_, ok := v.Type().Underlying().(*types.Slice)
	return ok
}

// text returns the node of a pattern or method. One that is given is never zero.
func (o *outliner) text(v ssa.Value) inventory.Ref {
	if v != nil && o.value(v) == 0 {
		return o.opaque
	}
	return o.value(v)
}

func (o *outliner) setRouter(route *inventory.Route, receiver ssa.Value, declared types.Type) {
	if field, ok := receiver.(*ssa.FieldAddr); ok && isRouter(field.X.Type()) {
		receiver = field.X
	}
	router, ok := library.RouterOf(receiver.Type())
	if !ok {
		router, ok = library.RouterOf(declared)
	}
	if behind := o.routerBehind(receiver.Type()); !ok && behind != nil {
		router, _ = library.RouterOf(behind)
		router.IsRoot = router.Library == library.NetHTTP
	}
	route.Router, route.Library, route.IsRoot = o.value(receiver), router.Library, router.IsRoot
}

// restrictedTo returns the argument of gorilla's .Methods(...) on the result of a call, or nil.
func restrictedTo(instr ssa.CallInstruction) ssa.Value {
	if call, ok := instr.(*ssa.Call); ok && isRouter(call.Type()) {
		for _, next := range *call.Referrers() {
			if next, ok := next.(*ssa.Call); ok && isLibrary(callee(next)) && operand(next, library.Recv) == call {
				if callee(next).Name() == "Methods" {
					return operand(next, 1)
				}
				return restrictedTo(next)
			}
		}
	}
	return nil
}

// untabledRoute recognises the other methods of a router that make a group, and any call that may serve a handler.
func (o *outliner) untabledRoute(instr ssa.CallInstruction, fn *types.Func) *inventory.Route {
	if fn == nil {
		return nil
	}
	results := instr.Common().Signature().Results()
	if receiver := operand(instr, library.Recv); receiver != nil && isLibrary(fn) && isRouter(receiver.Type()) {
		route := &inventory.Route{Kind: inventory.NewGroup}
		o.setRouter(route, receiver, receiver.Type())
		switch {
		case route.Library == "gorilla" && fn.Name() == "PathPrefix":
			route.Pattern = o.text(operand(instr, 1))
		case route.Library == "gorilla" && fn.Name() == "Use":
			route.Kind, route.Handlers = inventory.Use, o.uses(instr, operand(instr, 1))
		case route.Library == "gorilla" && fn.Name() == "Subrouter", route.Library == "echo" && fn.Name() == "Host":
		default:
			return nil
		}
		return route
	}
	for result := range results.Variables() {
		if o.classOf(result.Type()) == inventory.IsCallable {
			return nil
		}
	}
	handlers := slices.DeleteFunc(slices.Clone(instr.Common().Args), func(v ssa.Value) bool {
		return shape.Qualified(shape.Object(v.Type())) != "net/http.Handler"
	})
	if len(handlers) == 0 || fn.Name() == "ServeHTTP" {
		return nil
	}
	return &inventory.Route{Kind: inventory.Serve, Handlers: o.uses(instr, handlers...)}
}

// routerResult returns the router, or the handler around one, that a library's function yields.
func (o *outliner) routerResult(call *ssa.Call, fn *types.Func, t types.Type) (inventory.Node, bool) {
	if !isLibrary(fn) {
		return inventory.Node{}, false
	}
	if library.Key(fn) == "net/http.StripPrefix" {
		return node(inventory.Stripped, o.value(call.Call.Args[1]), o.text(call.Call.Args[0])), true
	}
	receiver := operand(call, library.Recv)
	onRouter := receiver != nil && isRouter(fn.Signature().Recv().Type())
	router, ok := library.RouterOf(t)
	switch {
	case onRouter && (ok || o.classOf(t) == inventory.IsCallable):
		if route := o.route(call, o.known(call)); route != nil && route.Kind == inventory.NewGroup {
			return inventory.Node{Op: inventory.Group, Index: o.calls[call]}, true
		}
		return join(o.value(receiver)), true
	case ok && receiver == nil:
		return inventory.Node{Op: inventory.Router, Type: router.Library}, true
	}
	return inventory.Node{}, false
}

// mayAddRoute reports whether the arguments of a function value are those of a route: a text and a handler.
func (o *outliner) mayAddRoute(args []ssa.Value) bool {
	isText := func(v ssa.Value) bool { return o.classOf(v.Type()) == inventory.IsText }
	isHandler := func(v ssa.Value) bool {
		sig, isFunc := v.Type().Underlying().(*types.Signature)
		return isFunc && o.Types.IsHandler(sig) || !isFunc && o.classOf(v.Type()) == inventory.IsCallable
	}
	return slices.ContainsFunc(args, isText) && slices.ContainsFunc(args, isHandler)
}
