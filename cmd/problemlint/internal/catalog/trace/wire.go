package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// An entry is one thing that is added to one router.
type entry struct {
	*inventory.Route
	frame    *frame
	place    inventory.Place
	router   id
	handlers set
}

// wiring is what a program does to its routers, in order.
type wiring struct {
	*tracer
	entries []entry
	visited map[*frame]bool
	wired   map[*function][]*frame
}

// wire runs through the code that sets routers up: from main, and then from whatever main was not seen to reach.
func (t *tracer) wire() *wiring {
	w := &wiring{tracer: t, visited: map[*frame]bool{}, wired: map[*function][]*frame{}}
	isOutermost := func(fn *function) bool { return len(fn.callers) == 0 }
	for _, isNext := range []func(*function) bool{
		func(fn *function) bool { return fn.IsMain },
		func(fn *function) bool {
			return isOutermost(fn) && !fn.TakesRouter && !fn.invoked && len(fn.closures) == 0
		},
		func(fn *function) bool { return isOutermost(fn) && !fn.TakesRouter },
		isOutermost,
		func(*function) bool { return true },
	} {
		for _, fn := range t.ordered {
			if fn.wires && w.wired[fn] == nil && isNext(fn) && (!fn.IsWrapper || len(fn.closures) > 0) {
				w.start(t.general(fn))
			}
		}
	}
	return w
}

// remember has the next round look at each function in the frames in which this one saw it run.
func (w *wiring) remember() {
	for _, fn := range w.ordered {
		if frames := w.wired[fn]; frames != nil && !slices.Equal(frames, w.contextsOf(fn)) {
			fn.wired, w.changed = frames, true
		}
	}
}

func (w *wiring) start(f *frame) {
	w.walk(f)
	// Nobody is seen to serve the handler that it returns, but the middleware around its router counts.
	for _, result := range resultsOf(f.fn, inventory.IsCallable) {
		if !slices.Contains(f.fn.Params, inventory.IsCallable) {
			w.entries = append(w.entries, entry{Route: &inventory.Route{Kind: inventory.Serve}, frame: f, handlers: w.eval(f, result)})
		}
	}
}

func (w *wiring) walk(f *frame) {
	if w.visited[f] {
		return
	}
	w.visited[f], w.wired[f.fn] = true, append(w.wired[f.fn], f)
	for i := range f.fn.Calls {
		call := &f.fn.Calls[i]
		route, before := call.Route, len(w.entries)
		isOnLibrary := route != nil && w.isOnLibrary(f, call)
		if !isOnLibrary && w.mayWire(f, call) {
			w.descend(f, call)
		}
		// If the program's stand-in for a router is not seen to add the route, it is listed all the same.
		if isOnLibrary || route != nil && call.Method != "" && len(w.entries) == before {
			for _, turn := range w.split(f, route.Router, route.Method, route.Pattern) {
				w.add(turn, i)
			}
		}
	}
}

func (w *wiring) descend(f *frame, call *inventory.Call) {
	for _, turn := range w.split(f, append([]inventory.Ref{call.Value}, call.Args...)...) {
		for _, c := range w.resolve(turn, call).callees {
			if c.fn.wires {
				w.walk(w.enter(c, w.arguments(turn, call), turn, call))
			}
		}
	}
}

// isOnLibrary reports whether a call that looks like a route goes to a library, and not to a part of the program that stands in for one.
func (w *wiring) isOnLibrary(f *frame, call *inventory.Call) bool {
	if call.Method == "" {
		return w.funcs[call.Func] == nil
	}
	receivers := w.eval(f, call.Args[0])
	return w.has(receivers, router, group) || !w.has(receivers, object, boxed) ||
		!slices.ContainsFunc(w.resolve(f, call).callees, func(c callee) bool { return c.fn.wires })
}

func (w *wiring) mayWire(f *frame, call *inventory.Call) bool {
	switch {
	case call.Func != "":
		return w.funcs[call.Func] != nil && w.funcs[call.Func].wires
	case call.Method != "":
		return call.Serves == 0 && slices.ContainsFunc(w.implementing(f.fn, call), func(named *inventory.Type) bool {
			method := w.methodOf(named.Name, call.Method)
			return method != nil && method.wires
		})
	}
	return call.Value != 0
}

func (w *wiring) add(f *frame, index int) {
	call := &f.fn.Calls[index]
	route := call.Route
	place, helper := placeOf(f, call)
	if route.Kind == inventory.Handle && helper != nil && !helper.isUsed() {
		return // a wrapper of the router that nothing uses
	}
	e := entry{Route: route, frame: f, place: place, handlers: w.evalAll(f, route.Handlers)}
	switch route.Kind {
	case inventory.Serve:
		w.entries = append(w.entries, e)
	case inventory.NewGroup:
		made := w.one(item{kind: group, n: index, frame: f})
		if route.Library == "fiber" && len(e.handlers) > 0 { // they run for every path with the prefix, whichever group has it
			e.Route, e.router = &inventory.Route{Kind: inventory.Use, Library: route.Library}, made[0]
			w.entries = append(w.entries, e)
		}
		for _, i := range w.eval(f, route.Callback) {
			if it := w.items[i]; it.kind == closure && w.funcs[it.name] != nil {
				w.walk(w.enter(callee{fn: w.funcs[it.name], closure: set{i}}, []set{made}, f, call))
			}
		}
	default:
		for _, e.router = range w.routers(f, route) {
			w.entries = append(w.entries, e)
		}
	}
}

// routers returns the routers that a call is on. There is always one, if only an opaque one.
func (t *tracer) routers(f *frame, route *inventory.Route) set {
	all := t.each(t.eval(f, route.Router), func(self set, it item) set {
		if it.kind == object || it.kind == boxed { // an interface that holds the project's own router
			return nil
		}
		return self
	})
	if known := t.only(all, router, group); len(known) > 0 {
		return known
	}
	if unknown := t.only(all, opaque); len(unknown) > 0 {
		return unknown[:1]
	}
	return t.one(item{frame: f, ref: route.Router})
}

// placeOf returns where a route is added. For a helper that is given the pattern, that is where
// it is called; if no call is known, placeOf also returns the helper.
func placeOf(f *frame, call *inventory.Call) (place inventory.Place, helper *function) {
	place, pattern := call.Place, call.Route.Pattern
	for {
		index, ok := f.fn.paramIn(pattern, 0)
		switch {
		case ok && f.call == nil:
			return place, f.fn
		case !ok || index >= len(f.call.Args):
			return place, nil
		case f.call.Place.Line > 0:
			place = f.call.Place
		}
		f, pattern = f.caller, f.call.Args[index]
	}
}

func (fn *function) isUsed() bool {
	return fn.invoked || len(fn.closures) > 0 || slices.ContainsFunc(fn.callers, func(c use) bool { return !c.in.IsWrapper || c.in.isUsed() })
}

// paramIn returns the parameter that ref is, or that it ends in.
func (fn *function) paramIn(ref inventory.Ref, depth int) (index int, ok bool) {
	const maxDepth = 8
	switch node := fn.Nodes[ref]; {
	case node.Op == inventory.Param:
		return node.Index, true
	case depth < maxDepth && (node.Op == inventory.Join && len(node.Args) == 1 || node.Op == inventory.Concat):
		return fn.paramIn(node.Args[len(node.Args)-1], depth+1)
	}
	return 0, false
}
