package trace

import (
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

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
