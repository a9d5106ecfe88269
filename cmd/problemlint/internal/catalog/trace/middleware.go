package trace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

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

// turn returns the entry by which a route, whose own entry is index, is added as far as the router above can tell. That may be a mount.
func (at position) turn(above id, index int) int {
	for _, m := range at.mounts {
		if m.depth > slices.Index(at.routers, above) {
			return m.entry
		}
	}
	return index
}
