package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// serve returns what handlers or middleware raise: the errors that they return or send, and the routers that they lead to.
// recorded is what the handlers after them raise.
func (t *tracer) serve(handlers, recorded set) set {
	seen := map[id]set{}
	var visit func(self set, it item) set
	visit = func(self set, it item) set {
		if raised, ok := seen[self[0]]; ok {
			return raised
		}
		seen[self[0]] = nil
		var f *frame
		var raised set
		switch it.kind {
		case router, group, doubt, code:
			raised = self
		case opaque:
			raised = t.doubt("a handler cannot be followed")
		case stripped:
			raised = t.each(t.each(set{it.inner}, visit), func(self set, inner item) set {
				switch inner.kind {
				case router, group:
					return t.one(item{kind: stripped, inner: self[0], name: it.name, n: it.n})
				case stripped:
					return t.one(item{kind: stripped, inner: inner.inner, name: it.name + inner.name, n: it.n | inner.n})
				}
				return self
			})
		case closure:
			if t.funcs[it.name] != nil {
				f = t.callBack(self, nil, recorded)
			}
		case object, boxed:
			receiver := self
			if it.kind == boxed {
				receiver = set{it.inner}
			}
			if fn := t.methodOf(it.typ, "ServeHTTP"); fn != nil {
				f = t.enter(callee{fn: fn, receiver: receiver}, t.fromOutside(fn, nil, recorded), nil, nil)
			} else if it.kind == boxed && t.has(receiver, closure) {
				raised = t.each(receiver, visit)
			}
		}
		if f != nil {
			made := t.each(t.evalAll(f, resultsOf(f.fn, inventory.IsCallable)), visit)
			raised = union(union(t.sends(f), made), t.evalAll(f, resultsOf(f.fn, inventory.IsError)))
		}
		seen[self[0]] = raised
		return raised
	}
	return t.each(handlers, visit)
}

// sends returns what f hands to the response, itself or through the functions that it gives the response to.
func (t *tracer) sends(f *frame) set {
	return t.memo(f.cell(len(f.fn.Nodes)), func() set {
		var all set
		for i := range f.fn.Calls {
			call := &f.fn.Calls[i]
			if !call.HasWriter && !call.IsSink {
				continue
			}
			for _, turn := range t.split(f, call.When) {
				if call.When == 0 || len(t.eval(turn, call.When)) > 0 {
					all = union(all, t.sentBy(turn, call))
				}
			}
		}
		for ref, node := range f.fn.Nodes { // a literal that holds the response may be run by anything
			if node.Op == inventory.Closure && node.Index == 1 && t.funcs[node.Name] != nil {
				all = union(all, t.sends(t.callBack(t.eval(f, inventory.Ref(ref)), nil, nil)))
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
		args := t.arguments(f, call)
		if last := len(args) - 1; call.IsSuccess && f.fn.Nodes[call.Args[last]].Class == inventory.Other {
			args[last] = t.one(item{kind: foreign}) // the document
		}
		all, responds = union(all, t.sends(t.enter(c, args, f, call))), responds || c.fn.Responds
	}
	for _, ref := range call.Sends {
		class := f.fn.Nodes[ref].Class
		if responds || to.library && (class == inventory.IsError || class == inventory.IsCode) {
			all = union(all, t.only(t.eval(f, ref), doubt, status, code, failure, sentinel, object, boxed))
		}
	}
	if to.library {
		handlers := slices.DeleteFunc(slices.Clone(call.Args), func(ref inventory.Ref) bool { return f.fn.Nodes[ref].Class != inventory.IsCallable })
		all = union(all, t.serve(t.evalAll(f, handlers), nil))
	}
	return all
}

// handled returns what a framework's global handlers add to the errors that they are given.
func (t *tracer) handled(library string, raised set) set {
	if len(raised) == 0 {
		return nil
	}
	return t.each(t.stored(inventory.HookKey(library), false), func(self set, it item) set {
		if it.kind != closure || t.funcs[it.name] == nil {
			return t.only(self, doubt)
		}
		return t.sends(t.callBack(self, raised, nil))
	})
}
