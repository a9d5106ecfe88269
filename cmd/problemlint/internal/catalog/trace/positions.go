package trace

import (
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
