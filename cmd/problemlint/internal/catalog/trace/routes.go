package trace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// A position is where a router stands in the tree of its service.
type position struct {
	prefix  string // of its routes
	base    string // of the routes of a router that it hands requests to
	partial bool   // something that is not known comes before the prefix
	within  string // what the path of a request must start with to get here, if that is known

	methods  []string // that the groups on the way are limited to
	isPrefix bool     // a route without a pattern gets every path below

	routers    []id   // it, and those above it
	mounts     []step // on the way here
	apps       []id   // the routers among them whose global handler may answer
	middleware set    // of the groups on the way
	raised     set    // by the handlers that lead here
}

// A step is the entry that mounts a router, below so many others.
type step struct{ depth, entry int }

// A mount is a way into a router.
type mount struct {
	entry
	index   int
	strips  string
	unknown bool // what it strips
	raised  set
}

type layout struct {
	*wiring
	mounts    map[id][]mount
	positions map[id][]position
	uses      []int // the entries that add middleware
}

// answer works out the full pattern and the answer of each route.
func (t *tracer) answer(w *wiring, progress func(done, total int)) Result {
	l := &layout{wiring: w, mounts: map[id][]mount{}, positions: map[id][]position{}}
	raised := make([]set, len(w.entries))
	for i, e := range w.entries {
		if progress(i, 2*len(w.entries)); e.Kind == inventory.Use {
			l.uses = append(l.uses, i)
			raised[i] = t.only(e.handlers, router) // a call that adds middleware may also mount
		} else {
			raised[i] = t.serveRead(e.handlers)
		}
		for _, reached := range t.only(raised[i], router, group, stripped) {
			m := mount{entry: e, index: i, raised: t.only(raised[i], outcomes...)}
			if it := t.items[reached]; it.kind == stripped {
				reached, m.strips, m.unknown = it.inner, it.name, it.n == 1
			}
			l.mounts[reached] = append(l.mounts[reached], m)
		}
	}
	var result Result
	var unrouted set
	for i, e := range w.entries {
		progress(len(w.entries)+i, 2*len(w.entries))
		if e.Kind == inventory.Use || e.Kind == inventory.Serve || t.has(raised[i], router, group, stripped) {
			continue
		}
		for _, at := range l.positionsOf(e.router, e.Style.IsRoot) {
			if e.Kind == inventory.Unrouted {
				unrouted = union(unrouted, l.around(raised[i], at, i, at.prefix))
				continue
			}
			for _, route := range l.spell(e, l.below(at, e.frame, e.Prefix, e.Style)[0]) {
				route.Answer = t.describe(l.around(raised[i], at, i, route.Pattern))
				result.Routes = append(result.Routes, route)
			}
		}
	}
	progress(0, 0)
	result.Unrouted = t.describe(unrouted)
	return result
}

// texts returns the constants that ref may be, and reports whether it may be something else. No ref is the empty text.
func (t *tracer) texts(f *frame, ref inventory.Ref) (texts []string, isComputed bool) {
	if ref == 0 {
		return []string{""}, false
	}
	all := t.eval(f, ref)
	for _, i := range t.only(all, text) {
		texts = append(texts, t.items[i].name)
	}
	return texts, len(texts) < len(all) || len(all) == 0
}

func (l *layout) spell(e entry, at position) []Route {
	var routes []Route
	patterns, isComputed := l.texts(e.frame, e.Pattern)
	methods, anyMethod := l.texts(e.frame, e.Method)
	if anyMethod {
		methods = []string{""}
	}
	if e.Method == 0 && at.methods != nil {
		methods = at.methods
	}
	for _, method := range methods {
		for _, pattern := range patterns {
			route := Route{Method: strings.ToUpper(method), Place: e.place, IsPartial: at.partial}
			if fields := strings.Fields(pattern); len(fields) == 2 && e.Method == 0 && !strings.Contains(fields[0], "/") {
				route.Method, pattern = fields[0], fields[1]
			}
			if route.Pattern = e.Style.Join(at.prefix, pattern); e.Kind == inventory.Mount || at.isPrefix && e.Pattern == 0 {
				route.Pattern = strings.TrimSuffix(route.Pattern, "/") + "/*"
			}
			if route.Pattern == "" {
				route.Pattern = "/"
			}
			route.IsPartial = route.IsPartial || at.isRewritten(route.Pattern)
			routes = append(routes, route)
		}
		if isComputed {
			routes = append(routes, Route{Method: strings.ToUpper(method), Place: e.place, IsComputed: true})
		}
	}
	return routes
}

// isRewritten reports whether some handler on the way must change the path, since else no request for pattern would get here.
func (at position) isRewritten(pattern string) bool {
	overlaps := strings.HasPrefix(pattern, at.within) || strings.HasPrefix(at.within, pattern)
	return !overlaps && !strings.ContainsAny(at.within, "{:")
}

// positionsOf returns each place where a router stands. isRoot says that it is no group, if nothing else is known of it.
func (l *layout) positionsOf(self id, isRoot bool) []position {
	found, ok := l.positions[self]
	if ok {
		return found
	}
	l.positions[self] = nil // ends a cycle
	switch it := l.items[self]; it.kind {
	case group:
		found = l.groupPositions(it)
		for i := range found {
			for _, m := range l.mounts[self] { // middleware around a group that is mounted again
				found[i].raised = union(found[i].raised, m.raised)
			}
		}
	case router:
		for _, m := range l.mounts[self] {
			found = append(found, l.mountPositions(m)...)
		}
		if found == nil {
			found = []position{{}}
		}
	default:
		found = []position{{partial: !isRoot, raised: l.write(l.doubt("its router is made elsewhere, and may have more middleware"), 0)}}
	}
	for i := range found {
		found[i].routers = append(slices.Clip(found[i].routers), self)
		if l.items[self].kind != group {
			found[i].apps = append(slices.Clip(found[i].apps), self)
		}
	}
	l.positions[self] = found
	return found
}

func (l *layout) groupPositions(it item) []position {
	var found []position
	route := it.frame.fn.Calls[it.n].Route
	for _, parent := range l.routers(it.frame, route) {
		for _, at := range l.positionsOf(parent, route.Style.IsRoot) {
			at.middleware = union(at.middleware, l.eval(it.frame, route.Handlers...))
			if methods, isComputed := l.texts(it.frame, route.Method); route.Method != 0 && !isComputed {
				at.methods = methods
			}
			if route.Pattern != 0 {
				at.isPrefix = route.IsPrefix
			}
			found = append(found, l.below(at, it.frame, route.Pattern, route.Style)...)
		}
	}
	return found
}

// below returns the positions under the pattern of a group or a mount.
func (l *layout) below(at position, f *frame, ref inventory.Ref, style library.Router) []position {
	var found []position
	patterns, isComputed := l.texts(f, ref)
	for _, pattern := range patterns {
		next := at
		next.prefix = style.Join(at.prefix, pattern)
		found = append(found, next)
	}
	if isComputed {
		at.prefix, at.within, at.partial = "", "", true
		found = append(found, at)
	}
	return found
}

func (l *layout) mountPositions(m mount) []position {
	outer := []position{{}}
	if m.Kind != inventory.Serve {
		outer = l.positionsOf(m.router, m.Style.IsRoot)
	}
	var found []position
	for _, at := range outer {
		at.raised, at.isPrefix = union(at.raised, m.raised), false
		at.mounts = append(slices.Clip(at.mounts), step{len(at.routers), m.index})
		if m.Kind == inventory.Handle { // the error does not leave the handler
			at.apps = nil
		}
		switch {
		case m.Kind == inventory.Use:
			found = append(found, l.usedAt(m.entry, at)...)
		case m.Kind == inventory.Mount && m.strips == "":
			found = append(found, l.below(at, m.frame, m.Pattern, m.Style)...)
		default:
			if patterns, _ := l.texts(m.frame, m.Pattern); len(patterns) == 1 && strings.HasPrefix(patterns[0], "/") {
				at.within, _, _ = strings.Cut(m.Style.Join(at.prefix, patterns[0]), "*")
			}
			at.base += strings.TrimSuffix(m.strips, "/")
			if m.unknown {
				at.base, at.within, at.partial = "", "", true
			}
			at.prefix = at.base
			found = append(found, at)
		}
	}
	return found
}

// usedAt returns the positions that a call of Use applies to. Its first argument may be a prefix.
func (l *layout) usedAt(use entry, at position) []position {
	var found []position
	for _, i := range l.only(use.handlers, text) {
		next := at
		next.prefix = use.Style.Join(at.prefix, l.items[i].name)
		found = append(found, next)
	}
	if found == nil {
		return []position{at}
	}
	return found
}

// around returns what a route raises together with its middleware and the global handler. index is that of its entry.
func (l *layout) around(raised set, at position, index int, pattern string) set {
	middleware, route := at.middleware, l.entries[index]
	for _, i := range l.uses {
		if l.applies(i, index, at, pattern) {
			middleware = union(middleware, l.only(l.entries[i].handlers, opaque, doubt, code, closure, object, part, sent))
		}
	}
	raised = l.only(union(union(raised, at.raised), l.serve(middleware, nil)), outcomes...)
	raised = union(raised, l.serve(middleware, l.only(raised, raisable...)))
	if flushed := l.unwritten(l.without(raised, func(it item) bool { return it.n != wasFlushed })); len(flushed) > 0 {
		raised = union(raised, l.only(l.serve(middleware, flushed), written)) // the status stays what it was
	}
	return l.answered(route.Style.Framework, at.apps, l.only(raised, outcomes...))
}

// turn returns the entry by which a route, whose own entry is index, is added as far as the router above can tell. That may be a mount.
func (at position) turn(above id, index int) int {
	for _, m := range at.mounts {
		if m.depth > slices.Index(at.routers, above) {
			return m.entry
		}
	}
	return index
}

// applies reports whether the middleware of the entry used runs for the route of the entry index.
func (l *layout) applies(used, index int, at position, pattern string) bool {
	use := l.entries[used]
	isAbove := slices.Contains(at.routers, use.router)
	switch use.Style.Middleware {
	case library.ForLaterRoutes:
		return isAbove && used <= at.turn(use.router, index)
	case library.ForLaterRoutesOfGroup:
		return isAbove && (used <= at.turn(use.router, index) || l.items[use.router].kind != group)
	case library.ForLaterPaths:
		covers := func(under position) bool {
			if under.partial || at.partial {
				return isAbove
			}
			return strings.HasPrefix(cmp.Or(pattern, at.prefix), strings.TrimSuffix(under.prefix, "/"))
		}
		for _, own := range l.positionsOf(use.router, use.Style.IsRoot) {
			app, nearest := own.apps[0], own.apps[len(own.apps)-1]
			if !slices.Contains(at.routers, nearest) {
				nearest = app
			}
			if !slices.Contains(at.routers, app) || used > at.turn(nearest, index) {
				continue
			}
			if slices.ContainsFunc(l.usedAt(use, own), covers) {
				return true
			}
		}
		return false
	}
	return isAbove
}
