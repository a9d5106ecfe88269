package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// serve returns what handlers or middleware raise: the errors that they return or send, and the routers that they lead to.
// recorded is what the handlers after them raise.
func (t *tracer) serve(handlers, recorded set) set {
	seen := map[id]set{}
	var visit func(self set, it item) set
	run := func(to callee) set {
		to.isHandler = true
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
		case t.has(self, router, group, doubt, code, sent, written):
			raised = self
		case it.kind == opaque:
			raised = t.doubt("a handler cannot be followed")
		case it.kind == stripped:
			raised = t.behind(it, t.each(set{it.inner}, visit))
		case it.kind == adapted:
			raised = t.answered(it.name, self, t.serveAdapted(it))
		case method != nil && t.funcs[method.Callee.Func] != nil:
			raised = run(callee{fn: t.funcs[method.Callee.Func], receiver: t.receiverOf(method, self[0])})
		case method != nil: // it embeds a handler
			raised = t.each(t.receiverOf(method, self[0]), visit)
		default:
			to := t.resolveValues(self)
			raised = union(to.doubts, t.refusalsOf(to.named))
			for _, c := range to.callees {
				raised = union(raised, run(c))
			}
		}
		seen[self[0]] = raised
		return raised
	}
	return t.each(handlers, visit)
}

// serveAdapted returns what the functions that a library has made a handler of raise. Its encoder is given what its endpoint returns.
func (t *tracer) serveAdapted(it item) set {
	args := it.frame.fn.Nodes[it.ref].Args
	raised := t.serve(t.eval(it.frame, args[0]), nil)
	responses := t.callAll(t.eval(it.frame, args[1]), nil, func(f *frame) set { return t.returned(f, inventory.Other) })
	if responses = t.only(responses, opaque, doubt, part, object); len(responses) == 0 {
		responses = t.one(item{kind: object}) // of none of the program's types
	}
	encoders := t.resolveValues(t.eval(it.frame, args[2]))
	for _, to := range encoders.callees {
		to.response = responses
		f := t.callBack(to, nil, nil)
		raised = union(raised, union(t.sends(f), t.returned(f, inventory.IsError)))
	}
	if encoders.library {
		raised = union(raised, t.send(t.statusesByMethod(library.Named(it.name), responses)))
	}
	return union(raised, encoders.doubts)
}

// serveRead is like serve, and adds a doubt if all the handlers are in other modules, and nothing is known of them.
func (t *tracer) serveRead(handlers set) set {
	raised := t.serve(handlers, nil)
	isRead := func(i id) bool {
		it := t.items[i]
		if fn := t.funcs[it.name]; it.kind == closure && fn != nil && fn.IsWrapper { // a method value
			return slices.ContainsFunc(fn.Calls, func(c inventory.Call) bool { return c.Func == "" || t.funcs[c.Func] != nil })
		} else if it.kind == closure {
			return fn != nil
		}
		return it.kind != foreign || it.n == isNext
	}
	if len(handlers) == 0 || t.has(raised, sent, router, group, stripped) || slices.ContainsFunc(handlers, isRead) {
		return raised
	}
	return union(raised, t.write(t.doubt("a handler is in another module"), 0))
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
				all = union(all, t.when(f, call.When, func(turn *frame) set {
					answers := t.restrict(t.sentBy(turn, call), call.NotFor)
					return t.withTested(turn, call.When, answers, t.has(answers, sent))
				}))
			}
		}
		return all
	})
}

func (t *tracer) sentBy(f *frame, call *inventory.Call) set {
	switch h := call.Handover; {
	case call.Serves != 0:
		return t.serveRead(t.eval(f, call.Serves))
	case h != nil:
		left := t.write(t.only(t.eval(f, call.Statuses...), status), wasHanded)
		return union(union(t.respond(f, t.eval(f, call.Statuses...)), left), t.handOver(h, t.faultsAndErrors(t.eval(f, h.Errors))))
	}
	to := t.resolve(f, call)
	all, responds := to.doubts, call.IsSink
	for _, c := range to.callees {
		all, responds = union(all, t.placed(call, t.sends(t.enter(c, f, call)))), responds || c.fn.Responds
	}
	if call.IsSink || to.library {
		all = union(all, t.respond(f, t.eval(f, call.Statuses...)))
	}
	for _, ref := range call.Sends {
		if responds || to.library && f.fn.Nodes[ref].Class.IsFault() {
			how := 0
			if f.fn.Nodes[ref].Class == inventory.IsNumber { // a status without a body
				how = wasHanded
			}
			all = union(all, t.write(t.faultsAndErrors(t.eval(f, ref)), how))
		}
	}
	if to.library {
		all = union(all, t.sentByLibrary(f, call, to.named))
	}
	return all
}

// sentByLibrary returns what code outside the program does with the handlers, responses and errors that it is given beside the writer.
func (t *tracer) sentByLibrary(f *frame, call *inventory.Call, names []string) set {
	all := t.refusalsOf(names)
	for _, ref := range call.Args {
		switch f.fn.Nodes[ref].Class {
		case inventory.IsCallable:
			all = union(all, t.serve(t.eval(f, ref), nil))
		case inventory.Other:
			all = union(all, t.selfWritten(t.eval(f, ref)))
		case inventory.IsError:
			for _, name := range names {
				if known := library.FuncNamed(name); known != nil && known.Setting == library.DefaultHandler {
					all = union(all, t.byDefault(known.Library, t.eval(f, ref)))
				}
			}
		}
	}
	return all
}

// selfWritten returns what the values in s send when a library has them write themselves.
func (t *tracer) selfWritten(s set) set {
	var all set
	for _, name := range library.ResponseMethods {
		for _, f := range t.methodFrames(s, name) {
			all = union(all, t.sends(f))
		}
	}
	return union(all, t.send(t.only(s, status)))
}

// methodFrames returns the frames in which a library runs the method with this name of the values in s that have one.
func (t *tracer) methodFrames(s set, name string) []*frame {
	r := resolver{tracer: t}
	for _, i := range t.contents(s) {
		if method := t.methods[t.items[i].typ][name]; method != nil {
			r.add(callee{fn: t.funcs[method.Callee.Func], receiver: t.receiverOf(method, i)})
		}
	}
	frames := make([]*frame, len(r.callees))
	for i, to := range r.callees {
		frames[i] = t.callBack(to, nil, nil)
	}
	return frames
}

// faultsAndErrors returns what can be raised in s, with each document replaced by its faults, which have no identity.
func (t *tracer) faultsAndErrors(s set) set {
	return union(t.only(s, doubt, status, code, failure, sentinel, part), t.faultsOf(t.only(s, object)))
}
