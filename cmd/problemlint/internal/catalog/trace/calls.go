package trace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// targets is what a call may reach.
type targets struct {
	callees []callee
	library bool // or code outside the program
	doubts  set  // or something that cannot be followed
}

func (t *tracer) resolve(f *frame, call *inventory.Call) targets {
	var to targets
	switch {
	case call.Method != "":
		return t.dispatch(f, call)
	case call.Func != "":
		to.add(callee{fn: t.funcs[call.Func]})
	default:
		for _, i := range t.eval(f, call.Value) {
			if t.items[i].kind == boxed {
				i = t.items[i].inner
			}
			switch it := t.items[i]; it.kind {
			case closure:
				to.add(callee{fn: t.funcs[it.name], closure: set{i}})
			case doubt:
				to.doubts = union(to.doubts, set{i})
			case foreign:
				to.library = true
			}
		}
	}
	return to
}

func (to *targets) add(c callee) {
	if c.fn == nil {
		to.library = true
	} else {
		to.callees = append(to.callees, c)
	}
}

// dispatch follows a call through an interface: to what the receiver is known to hold, or else to every implementation.
func (t *tracer) dispatch(f *frame, call *inventory.Call) targets {
	var to targets
	iface, class := &f.fn.pkg.Interfaces[call.Interface], f.fn.Nodes[call.Args[0]].Class
	if call.Args[0] == 0 || class == inventory.IsContext {
		return targets{library: true}
	}
	receivers := t.each(t.eval(f, call.Args[0]), func(self set, it item) set {
		if it.kind == sentinel {
			return t.content(it)
		}
		return self
	})
	for _, i := range receivers {
		switch it := t.items[i]; {
		case it.kind == router, it.kind == group, it.kind == closure, it.kind == object && !t.declares(it.typ):
			to.library = true
		case it.kind == boxed && t.methodOf(it.typ, call.Method) != nil:
			to.add(callee{fn: t.methodOf(it.typ, call.Method), receiver: set{it.inner}})
		case (it.kind == object || it.kind == code) && t.methodOf(it.typ, call.Method) != nil:
			to.add(callee{fn: t.methodOf(it.typ, call.Method), receiver: set{i}})
		case t.types[it.typ] != nil && slices.ContainsFunc(t.types[it.typ].Methods, func(m inventory.Method) bool { return m.Name == call.Method }):
			to.library = true // it embeds a library's type
		}
	}
	if !t.has(receivers, opaque, foreign, doubt) && (len(receivers) > 0 || class == inventory.IsError) {
		return to
	}
	isOwn := iface.Package == "" || t.isOwn[iface.Package]
	if root, _, _ := strings.Cut(iface.Package, "/"); class == inventory.IsError || !isOwn && !strings.Contains(root, ".") {
		// Any error or io.Reader of the program would do, and nearly all would be wrong.
		to.library, to.doubts = class != inventory.IsError, t.only(receivers, doubt)
		return to
	}
	implementers := t.implementing(f.fn, call)
	for _, named := range implementers {
		to.add(callee{fn: t.methodOf(named.Name, call.Method), receiver: t.one(item{})})
	}
	if len(implementers) == 0 && isOwn && !t.has(receivers, foreign) {
		to.doubts = t.doubt("the program has no implementation of " + cmp.Or(iface.Name, "an interface in "+short(f.fn.Name)))
	} else if !isOwn || t.has(receivers, foreign) {
		to.library = true
	}
	return to
}

func (t *tracer) arguments(f *frame, call *inventory.Call) []set {
	args := make([]set, len(call.Args))
	for i, ref := range call.Args {
		args[i] = t.eval(f, ref)
	}
	return args
}

func (t *tracer) result(f *frame, node *inventory.Node) set {
	call := &f.fn.Calls[node.Index]
	to := t.resolve(f, call)
	var all set
	if len(to.doubts) > 0 {
		all = t.one(item{})
		if node.Class == inventory.IsError || node.Class == inventory.IsCode || node.Class == inventory.IsCallable {
			all = to.doubts
		}
	}
	for _, c := range to.callees {
		results := c.fn.Results
		if node.Op == inventory.Output {
			results = c.fn.Outputs
		}
		if node.Position < len(results) {
			all = union(all, t.eval(t.enter(c, t.arguments(f, call), f, call), results[node.Position]))
		}
	}
	if to.library && node.Op == inventory.Result {
		all = union(all, t.fromLibrary(f, call, node.Class))
	}
	return all
}

// fromLibrary returns a result of code outside the program. That has none of the program's
// codes and handlers, but for those that it is given.
func (t *tracer) fromLibrary(f *frame, call *inventory.Call, class inventory.Class) set {
	all := t.one(item{kind: foreign})
	if class == inventory.IsText {
		return t.one(item{})
	}
	isFault := class == inventory.IsError || class == inventory.IsCode
	for _, ref := range call.Args {
		switch given := f.fn.Nodes[ref].Class; {
		case !isFault && given == inventory.IsCallable:
			all = union(all, t.eval(f, ref))
		case !isFault && given == inventory.Other:
			all = union(all, t.handlersIn(t.eval(f, ref), class))
		case isFault && (given == inventory.IsError || given == inventory.IsCode):
			all = union(all, t.eval(f, ref))
		case given == inventory.IsCallable: // db.Transaction(func() error { ... })
			all = union(all, t.each(t.eval(f, ref), func(self set, it item) set {
				if it.kind != closure || t.funcs[it.name] == nil {
					return t.only(self, doubt)
				}
				back := t.callBack(self, nil, nil)
				return t.evalAll(back, resultsOf(back.fn, inventory.IsError))
			}))
		}
	}
	return all
}

// handlersIn returns the functions in a list, or in a library's configuration if a handler is made of that.
func (t *tracer) handlersIn(s set, made inventory.Class) set {
	return t.each(s, func(self set, it item) set {
		if it.kind == closure {
			return self
		}
		if it.kind == object && made == inventory.IsCallable && !t.declares(it.typ) {
			return t.only(t.held(it, func(m member) bool { return m.class == inventory.IsCallable }), closure)
		}
		return nil
	})
}

func resultsOf(fn *function, class inventory.Class) []inventory.Ref {
	return slices.DeleteFunc(slices.Clone(fn.Results), func(ref inventory.Ref) bool { return fn.Nodes[ref].Class != class })
}

// callBack returns the frame in which a library runs a closure of the program. It is given errs, and a context that has recorded others.
func (t *tracer) callBack(held, errs, recorded set) *frame {
	to := callee{fn: t.funcs[t.items[held[0]].name], closure: held}
	return t.enter(to, t.fromOutside(to.fn, errs, recorded), nil, nil)
}

func (t *tracer) fromOutside(fn *function, errs, recorded set) []set {
	args := make([]set, len(fn.Params))
	for i, class := range fn.Params {
		switch {
		case class == inventory.IsError && errs != nil:
			args[i] = errs
		case class == inventory.IsContext:
			args[i] = recorded
		case class != inventory.IsCode:
			args[i] = t.one(item{kind: foreign})
		}
	}
	return args
}
