package trace

import (
	"cmp"
	"maps"
	"net/http"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// An error that a handler leaves to its framework is answered by a hook, the program's global handler, or else by default.

func (t *tracer) handOver(h *inventory.Handover, errs set) set {
	switch h.Kind {
	case inventory.Flushed:
		return t.write(errs, wasFlushed)
	case inventory.ToHandler:
		return t.answered(h.Framework, nil, errs)
	case inventory.ToDefault:
		return union(t.write(errs, wasHanded), t.byDefault(library.Named(h.Framework), errs))
	}
	return errs
}

// answered returns raised once the errors in it are answered. apps has the application, after those that it is mounted in.
func (t *tracer) answered(framework string, apps []id, raised set) set {
	errs := t.only(raised, raisable...)
	if len(errs) == 0 {
		return raised
	}
	all := union(t.without(raised, func(it item) bool { return slices.Contains(raisable, it.kind) }), t.write(errs, wasHanded))
	hooks := t.hooksOf(framework, apps)
	if to := t.resolveValues(hooks); len(to.callees)+len(to.doubts) == 0 {
		return union(all, t.byDefault(library.Named(framework), errs))
	}
	return union(all, t.callAll(hooks, errs, func(f *frame) set {
		return union(t.sends(f), t.send(t.returned(f, inventory.IsNumber))) // some return the status to send
	}))
}

// hooksOf returns the hooks of the last of apps that is given any, and those that no application is seen to be given.
// If the application is not known, any hook may be its own.
func (t *tracer) hooksOf(framework string, apps []id) set {
	all := t.storedUnder(inventory.HookKey(framework), false)
	if len(all) == 0 || !t.has(apps, router, adapted) {
		return all
	}
	own, isGiven := make([]set, len(apps)), map[string]bool{}
	for _, s := range t.stores[inventory.AppKey(framework)] {
		for _, f := range s.in.contexts() {
			given := t.hooksIn(t.eval(f, s.Value), all)
			for _, owner := range t.only(t.eval(f, s.Owner), router, adapted) {
				for _, hook := range given {
					isGiven[t.items[hook].name] = true
				}
				if i := slices.IndexFunc(apps, func(app id) bool { return t.items[app].isMadeAs(t.items[owner]) }); i >= 0 {
					own[i] = union(own[i], given)
				}
			}
		}
	}
	loose := t.without(all, func(it item) bool { return isGiven[it.name] })
	for _, hooks := range slices.Backward(own) {
		if len(hooks) > 0 {
			return union(hooks, loose)
		}
	}
	return loose
}

// isMadeAs reports whether one node makes both items. A store may be looked at in another frame than the routes are.
func (it item) isMadeAs(other item) bool {
	if it.frame == nil || other.frame == nil {
		return it == other
	}
	return it.frame.fn == other.frame.fn && it.ref == other.ref
}

// hooksIn returns the functions in options, or in a configuration, that are among hooks.
func (t *tracer) hooksIn(options, hooks set) set {
	held := t.each(options, func(self set, it item) set {
		if it.kind == part {
			return set{it.inner}
		}
		return union(self, t.handlersIn(self, inventory.IsCallable))
	})
	return t.without(t.only(held, closure, doubt), func(it item) bool {
		return !slices.ContainsFunc(hooks, func(hook id) bool { return t.items[hook].name == it.name })
	})
}

// byDefault returns the responses of a framework's own error handler.
func (t *tracer) byDefault(lib *library.Library, errs set) set {
	if lib == nil || lib.Default == (library.Default{}) {
		return nil
	}
	errs = t.without(errs, func(it item) bool {
		if it.isWrapped {
			return lib.Default.Outermost || !it.hasStatus()
		}
		return it.kind == failure && it.n == inventory.AsWrapper && !lib.Default.Outermost
	})
	var all set
	isPlain := slices.ContainsFunc(t.only(errs, sentinel), func(i id) bool { return t.items[i].n == 0 && !t.declares(t.items[i].name) })
	byType := map[string]set{}
	for _, i := range t.contents(errs) {
		switch it := t.items[i]; it.kind {
		case part:
			byType[it.typ] = append(byType[it.typ], i)
		case status, failure:
			own := t.ownStatus(set{i}, it)
			all, isPlain = union(all, own), isPlain || own == nil
		}
	}
	for _, typ := range slices.Sorted(maps.Keys(byType)) {
		own, isDecided := t.statusesOfType(lib, typ, byType[typ])
		all, isPlain = union(all, own), isPlain || !isDecided
	}
	if isPlain {
		all = union(all, t.one(item{kind: status, n: cmp.Or(lib.Default.Status, http.StatusInternalServerError)}))
	}
	return t.send(all)
}

// ownStatus returns the status that a library's error has, or nil for a plain one.
func (t *tracer) ownStatus(self set, it item) set {
	switch {
	case it.kind == status:
		return self
	case it.kind == failure && it.name != "" && it.n != http.StatusInternalServerError:
		return t.one(item{kind: status, n: it.n})
	}
	return nil
}

// statusesOfType returns the statuses that a framework finds in the parts of errors of one type, and reports whether it always finds one.
func (t *tracer) statusesOfType(lib *library.Library, typ string, parts set) (found set, isDecided bool) {
	if n := library.StatusOfSentinel(typ); n != 0 {
		return t.one(item{kind: status, n: n}), true
	}
	if found = t.statusesByMethod(lib, parts); len(found) > 0 || t.declares(typ) && lib.Default.Outermost {
		return found, len(found) > 0
	}
	for _, i := range parts {
		if it := t.items[i]; (it.n == isCause) == t.declares(typ) { // the program's error wraps one, and the library's has one
			found = union(found, t.only(t.contents(set{it.inner}), status))
		}
	}
	return found, len(found) > 0 && !t.declares(typ)
}

// statusesByMethod returns the statuses that values choose for themselves when a framework asks them.
func (t *tracer) statusesByMethod(lib *library.Library, values set) set {
	var found set
	for _, f := range t.methodFrames(values, lib.Default.StatusMethod) {
		found = union(found, t.only(t.faultsOf(t.eval(f, f.fn.Results...)), status))
	}
	return found
}
