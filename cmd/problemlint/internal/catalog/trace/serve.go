package trace

import (
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// serve returns what handlers or middleware raise: the errors that they return or send, and the routers that they lead to.
// recorded is what the handlers after them raise.
func (t *tracer) serve(handlers, recorded set) set {
	seen := map[id]set{}
	var visit func(self set, it item) set
	run := func(to callee) set {
		f := t.callBack(to, nil, recorded)
		return union(union(t.sends(f), t.returned(f, inventory.IsError)), t.each(t.returned(f, inventory.IsCallable), visit))
	}
	visit = func(self set, it item) set {
		raised, ok := seen[self[0]]
		if ok {
			return raised
		}
		seen[self[0]] = nil
		switch method := t.methods[it.typ]["ServeHTTP"]; {
		case t.has(self, router, group, doubt, code):
			raised = self
		case it.kind == opaque:
			raised = t.doubt("a handler cannot be followed")
		case it.kind == stripped:
			raised = t.behind(it, t.each(set{it.inner}, visit))
		case method != nil && t.funcs[method.Callee.Func] != nil:
			raised = run(callee{fn: t.funcs[method.Callee.Func], receiver: t.receiverOf(method, self[0])})
		case method != nil: // it embeds a handler
			raised = t.each(t.receiverOf(method, self[0]), visit)
		default:
			to := t.resolveValues(self)
			raised = to.doubts
			for _, c := range to.callees {
				raised = union(raised, run(c))
			}
		}
		seen[self[0]] = raised
		return raised
	}
	return t.each(handlers, visit)
}

// behind puts the routers among raised behind the prefix that outer strips.
func (t *tracer) behind(outer item, raised set) set {
	return t.each(raised, func(self set, it item) set {
		switch it.kind {
		case router, group:
			return t.one(item{kind: stripped, inner: self[0], name: outer.name, n: outer.n})
		case stripped:
			return t.one(item{kind: stripped, inner: it.inner, name: outer.name + it.name, n: outer.n | it.n})
		}
		return self
	})
}

// sends returns what f hands to the response, itself or through the functions that it gives the response to.
// A call counts only if the errors that arrive in f can pass the tests before it.
func (t *tracer) sends(f *frame) set {
	return t.memo(f.cell(len(f.fn.Nodes)), func() set {
		defer func(was bool) { f.fn.isSending = was }(f.fn.isSending)
		f.fn.isSending = true
		// A literal that holds the response may be run by anything.
		all := union(t.overrun(f), t.callAll(t.eval(f, f.fn.Literals...), nil, t.sends))
		for i := range f.fn.Calls {
			if call := &f.fn.Calls[i]; call.HasWriter || call.IsSink {
				all = union(all, t.when(f, call.When, func(turn *frame) set { return t.sentBy(turn, call) }))
			}
		}
		return all
	})
}

func (t *tracer) sentBy(f *frame, call *inventory.Call) set {
	if call.Serves != 0 {
		return t.serve(t.eval(f, call.Serves), nil)
	}
	to := t.resolve(f, call)
	all, responds := to.doubts, call.IsSink
	for _, c := range to.callees {
		all, responds = union(all, t.sends(t.enter(c, f, call))), responds || c.fn.Responds
	}
	for _, ref := range call.Sends {
		if responds || to.library && f.fn.Nodes[ref].Class.IsFault() {
			all = union(all, t.faultsAndErrors(t.eval(f, ref)))
		}
	}
	for _, ref := range call.Args {
		if to.library && f.fn.Nodes[ref].Class == inventory.IsCallable {
			all = union(all, t.serve(t.eval(f, ref), nil))
		}
	}
	return all
}

// faultsAndErrors returns what can be raised in s, with each document replaced by its faults, which have no identity.
func (t *tracer) faultsAndErrors(s set) set {
	return union(t.only(s, doubt, status, code, failure, sentinel, part), t.faultsOf(t.only(s, object)))
}

// handled returns what a framework's global handlers add to the errors that they are given.
func (t *tracer) handled(framework string, raised set) set {
	if len(raised) == 0 {
		return nil
	}
	return t.callAll(t.storedUnder(inventory.HookKey(framework), false), raised, t.sends)
}
