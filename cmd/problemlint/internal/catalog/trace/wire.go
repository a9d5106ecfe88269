package trace

import (
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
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
			return isOutermost(fn) && !fn.TakesRouter && !fn.hasUnknownCallers()
		},
		func(fn *function) bool { return isOutermost(fn) && !fn.TakesRouter },
		isOutermost,
		func(*function) bool { return true },
	} {
		for _, fn := range t.ordered {
			if isWanted := fn.wires && !fn.IsOffered; isWanted && w.wired[fn] == nil && isNext(fn) {
				w.start(fn.generalFrame())
			}
		}
	}
	return w
}

// remember has the next round look at each function in the frames in which this one saw it run.
func (w *wiring) remember() {
	for _, fn := range w.ordered {
		if frames := w.wired[fn]; frames != nil && !slices.Equal(frames, fn.contexts()) {
			fn.wired, w.changed = frames, true
		}
	}
}

func (w *wiring) start(f *frame) {
	w.walk(f)
	// Nobody is seen to serve the handler that it returns, but the middleware around its router counts.
	if !slices.Contains(f.fn.Params, inventory.IsCallable) {
		w.entries = append(w.entries, entry{Route: &inventory.Route{Kind: inventory.Serve}, frame: f, handlers: w.returned(f, inventory.IsCallable)})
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
		isUnseen := route != nil && call.Method != "" && len(w.entries) == before
		if isOnLibrary || isUnseen {
			for _, turn := range w.split(f, route.Router, route.Method, route.Pattern, route.Chooser) {
				if w.isChosen(turn, route) {
					w.add(turn, i)
				}
			}
		}
	}
}

func (w *wiring) isChosen(f *frame, route *inventory.Route) bool {
	if route.Chooser == 0 {
		return true
	}
	method, _ := w.texts(f, route.Method)
	given, isComputed := w.texts(f, route.Chooser)
	return isComputed || slices.ContainsFunc(given, func(text string) bool { return strings.EqualFold(text, method[0]) })
}

func (w *wiring) descend(f *frame, call *inventory.Call) {
	for _, turn := range w.split(f, append([]inventory.Ref{call.Value}, call.Args...)...) {
		for _, c := range w.resolve(turn, call).callees {
			if c.fn.wires && !w.repeats(c, turn, call) {
				w.walk(w.called(c, turn, call))
			}
		}
	}
}

// repeats reports whether a call only does again what one of the calls that led to it does.
func (w *wiring) repeats(to callee, f *frame, call *inventory.Call) bool {
	for up := f; up.call != nil; up = up.caller {
		isSame := up.fn == to.fn && up.closure == to.closure
		for i := 0; isSame && i < len(to.fn.Params); i++ {
			isSame = slices.Equal(w.argument(to, f, call, i), w.passed(up, i))
		}
		if isSame {
			return true
		}
	}
	return false
}

// isOnLibrary reports whether a call that looks like a route goes to a library, and not to a part of the program that stands in for one.
func (w *wiring) isOnLibrary(f *frame, call *inventory.Call) bool {
	if call.Method == "" {
		return w.funcs[call.Func] == nil
	}
	receivers := w.eval(f, call.Args[0])
	return w.has(receivers, router, group) || !w.has(receivers, object, part) ||
		!slices.ContainsFunc(w.resolve(f, call).callees, func(c callee) bool { return c.fn.wires })
}

func (w *wiring) mayWire(f *frame, call *inventory.Call) bool {
	return call.Value != 0 || call.Serves == 0 && slices.ContainsFunc(w.candidates(f.fn, call.Callee), func(fn *function) bool { return fn.wires })
}

func (w *wiring) add(f *frame, index int) {
	call := &f.fn.Calls[index]
	route := call.Route
	place, helper := placeOf(f, call)
	isUnused := helper != nil && len(helper.callers) == 0 && !helper.hasUnknownCallers()
	if isUnused && route.Kind == inventory.Handle {
		return // a wrapper of the router that nothing uses
	}
	e := entry{Route: route, frame: f, place: place, handlers: w.eval(f, route.Handlers...)}
	e.handlers = union(e.handlers, w.only(w.eval(f, route.Answers), sent, written))
	switch route.Kind {
	case inventory.Serve:
		w.entries = append(w.entries, e)
	case inventory.NewGroup:
		if route.Style.Middleware == library.ForLaterPaths && len(e.handlers) > 0 { // they run for every path with the prefix, whichever group has it
			e.Route, e.router = &inventory.Route{Kind: inventory.Use, Style: route.Style}, w.intern(item{kind: group, n: index, frame: f})
			w.entries = append(w.entries, e)
		}
	default:
		for _, e.router = range w.routers(f, route) {
			w.entries = append(w.entries, e)
		}
	}
}

// routers returns the routers that a call is on. There is always one, if only an opaque one.
func (t *tracer) routers(f *frame, route *inventory.Route) set {
	all := t.eval(f, route.Router)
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

// paramIn returns the parameter that ref is, or that it ends in.
func (fn *function) paramIn(ref inventory.Ref, depth int) (index int, ok bool) {
	switch node := fn.Nodes[ref]; {
	case node.Op == inventory.Param:
		return node.Index, true
	case depth > maxDepth: // the place is then that of the helper
	case node.Op == inventory.Join && len(node.Args) == 1, node.Op == inventory.Concat:
		return fn.paramIn(node.Args[len(node.Args)-1], depth+1)
	}
	return 0, false
}
