package trace

import (
	"cmp"
	"maps"
	"net/http"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// UnknownStatus starts the doubt of a route whose status is computed at run time.
const UnknownStatus = "the status that is set in "

// statusesOf returns the responses that a call itself starts.
func (t *tracer) statusesOf(f *frame, call *inventory.Call) set {
	given := t.eval(f, call.Statuses...)
	all := union(t.send(given), t.only(given, written))
	if t.has(given, opaque, foreign, doubt, code) {
		return union(all, t.write(t.doubt(UnknownStatus+short(f.fn.Name)+" cannot be followed"), 0))
	}
	return all
}

// send returns a response for each status in s.
func (t *tracer) send(s set) set {
	return t.each(t.only(s, status), func(_ set, it item) set { return t.one(item{kind: sent, n: it.n, place: it.place}) })
}

// write marks errors as having had their response.
func (t *tracer) write(errs set, n int) set {
	return t.each(errs, func(self set, _ item) set { return t.one(item{kind: written, inner: self[0], n: n}) })
}

// unwritten returns the errors in s that have had their response.
func (t *tracer) unwritten(s set) set {
	return t.each(t.only(s, written), func(_ set, it item) set { return set{it.inner} })
}

// restrict keeps the responses among answers from the requests with some methods.
func (t *tracer) restrict(answers set, notFor inventory.Methods) set {
	if notFor == 0 {
		return answers
	}
	return t.each(answers, func(self set, it item) set {
		if it.kind != sent {
			return self
		}
		it.notFor |= notFor
		return t.one(it)
	})
}

// placed moves the statuses that a helper such as notFound(w) or newConflict(text) names to its call, which says more about the route.
func (t *tracer) placed(call *inventory.Call, yielded set) set {
	fn := t.funcs[call.Func]
	if fn == nil || !fn.IsStraight || call.Place.Line == 0 {
		return yielded
	}
	var move func(self set, it item) set
	move = func(self set, it item) set {
		switch {
		case it.kind == part:
			it.inner = t.each(set{it.inner}, move)[0]
		case it.place.Line != 0 && fn.names(it.place):
			it.place = call.Place
		default:
			return self
		}
		return t.one(it)
	}
	return t.each(yielded, move)
}

// names reports whether fn names a status at this place.
func (fn *function) names(place inventory.Place) bool {
	return slices.ContainsFunc(fn.Nodes, func(n inventory.Node) bool { return n.Op == inventory.Status && *n.Place == place })
}

// withTested adds to a status, or a response, the sentinels that a condition chose it for, though they are not sent with it.
//
//	if errors.Is(err, ErrGone) { http.Error(w, "gone", 410) }
func (t *tracer) withTested(f *frame, condition inventory.Ref, answers set, isChosen bool) set {
	if !isChosen || !t.has(answers, sent, status) {
		return answers
	}
	return union(answers, t.write(t.only(t.eval(f, condition), sentinel), 0))
}

func (t *tracer) refusalsOf(names []string) set {
	var all set
	for _, name := range names {
		for _, n := range library.RefusalsOf(name) {
			all = union(all, t.one(item{kind: sent, n: n}))
		}
	}
	return all
}

// ownStatus returns the status that a library's error has. That of a failed binding is 400.
func (t *tracer) ownStatus(self set, it item) set {
	if it.kind == failure && it.name != "" {
		return t.one(item{kind: status, n: http.StatusBadRequest})
	}
	return t.only(self, status)
}

func (t *tracer) handOver(h *inventory.Handover, errs set) set {
	switch h.Kind {
	case inventory.Flushed:
		return t.write(errs, wasFlushed)
	case inventory.ToHandler:
		return t.answered(h.Framework, errs)
	case inventory.ToDefault:
		return union(t.write(errs, wasHanded), t.byDefault(library.Named(h.Framework), errs))
	}
	return errs
}

// answered returns raised once a framework's global handler, or else its default, has answered the errors in it.
func (t *tracer) answered(framework string, raised set) set {
	errs := t.only(raised, raisable...)
	if len(errs) == 0 {
		return raised
	}
	all := union(t.without(raised, func(it item) bool { return slices.Contains(raisable, it.kind) }), t.write(errs, wasHanded))
	hooks := t.storedUnder(inventory.HookKey(framework), false)
	if to := t.resolveValues(hooks); len(to.callees)+len(to.doubts) == 0 {
		return union(all, t.byDefault(library.Named(framework), errs))
	}
	return union(all, t.callAll(hooks, errs, func(f *frame) set {
		return union(t.sends(f), t.send(t.returned(f, inventory.IsNumber))) // some return the status to send
	}))
}

// byDefault returns the responses of a framework's own error handler.
func (t *tracer) byDefault(lib *library.Library, errs set) set {
	if lib == nil || lib.Default == (library.Default{}) {
		return nil
	}
	fallback := t.one(item{kind: status, n: cmp.Or(lib.Default.Status, http.StatusInternalServerError)})
	isOfLibrary := func(i id) bool {
		return t.items[i].kind == sentinel && t.items[i].n == 0 && !t.declares(t.items[i].name)
	}
	var all set
	if slices.ContainsFunc(errs, isOfLibrary) {
		all = fallback
	}
	errs = t.contents(errs)
	byType := map[string]set{}
	for _, i := range errs {
		switch it := t.items[i]; {
		case it.kind == part:
			byType[it.typ] = append(byType[it.typ], i)
		case it.kind == status, it.kind == failure && it.name != "" && lib.Default.Status == 0:
			all = union(all, t.ownStatus(set{i}, it))
		case it.kind == failure:
			all = union(all, fallback)
		}
	}
	for _, typ := range slices.Sorted(maps.Keys(byType)) {
		own, isDecided := t.statusesOfType(lib, typ, byType[typ])
		if all = union(all, own); !isDecided {
			all = union(all, fallback)
		}
	}
	return t.send(all)
}

// statusesOfType returns the statuses that a framework finds in the parts of errors of one type, and reports whether it always finds one.
func (t *tracer) statusesOfType(lib *library.Library, typ string, parts set) (found set, isDecided bool) {
	if n := library.StatusOfSentinel(typ); n != 0 {
		return t.one(item{kind: status, n: n}), true
	}
	for _, f := range t.methodFrames(parts, lib.Default.StatusMethod) {
		found = union(found, t.only(t.faultsOf(t.eval(f, f.fn.Results...)), status))
	}
	if len(found) > 0 {
		return found, true
	}
	for _, i := range parts {
		if it := t.items[i]; (it.n == isCause) == t.declares(typ) { // the program's error wraps one, and the library's has one
			found = union(found, t.only(t.contents(set{it.inner}), status))
		}
	}
	return found, len(found) > 0 && !t.declares(typ)
}
