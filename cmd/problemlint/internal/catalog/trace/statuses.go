package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// UnknownStatus starts the doubt of a route whose status is computed at run time.
const UnknownStatus = "the status that is set in "

// respond returns the responses that f starts with the given statuses.
func (t *tracer) respond(f *frame, given set) set {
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
