package trace

import (
	"cmp"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// A callee is a function that a call may reach.
type callee struct {
	fn        *function
	closure   id   // the function value that is called, if any
	isHandler bool // it serves a route, alone or as middleware
	receiver  set  // if the call does not pass it as it is
	response  set  // its last argument, if it is an encoder
}

// targets is what a call may reach.
type targets struct {
	callees []callee
	library bool     // or code outside the program
	named   []string // the functions of libraries among that, if it is a value that is called
	doubts  set      // or something that cannot be followed
}

// A resolver collects the targets of one call.
type resolver struct {
	*tracer
	targets
	from *function
	seen map[promotion]bool
}

type promotion struct {
	method   *inventory.Method
	receiver id
}

func (t *tracer) resolve(f *frame, call *inventory.Call) targets {
	r := resolver{tracer: t, from: f.fn}
	switch {
	case call.Func != "":
		r.add(callee{fn: t.funcs[call.Func]})
	case call.Method != "":
		r.dispatch(call.Callee, t.eval(f, call.Args[0]))
	default:
		r.values(t.eval(f, call.Value))
	}
	return r.targets
}

// resolveValues returns what calling the function values reaches.
func (t *tracer) resolveValues(values set) targets {
	r := resolver{tracer: t}
	r.values(values)
	return r.targets
}

func (r *resolver) values(values set) {
	for _, i := range values {
		if it := r.items[i]; it.kind == part {
			i = it.inner
		}
		switch it := r.items[i]; it.kind {
		case closure:
			if r.add(callee{fn: r.funcs[it.name], closure: i}); r.funcs[it.name] == nil {
				r.named = append(r.named, it.name)
			}
		case doubt:
			r.doubts = union(r.doubts, set{i})
		case foreign:
			r.library = r.library || it.n != isNext
		}
	}
}

func (r *resolver) add(to callee) {
	i := slices.IndexFunc(r.callees, func(c callee) bool { return c.fn == to.fn && c.closure == to.closure })
	switch {
	case to.fn == nil:
		r.library = true
	case i < 0:
		r.callees = append(r.callees, to)
	default:
		r.callees[i].receiver = union(r.callees[i].receiver, to.receiver)
	}
}

// dispatch follows a call of a method. Through an interface it goes to what the receiver is known to hold, or else to every implementation.
func (r *resolver) dispatch(to inventory.Callee, receivers set) {
	iface := r.interfaces[to.Interface]
	if iface == nil || iface.Class == inventory.IsContext {
		r.add(callee{fn: r.funcs[to.Func], receiver: receivers})
		return
	}
	receivers = r.contents(receivers)
	for _, i := range receivers {
		it := r.items[i]
		if method := r.methods[it.typ][to.Method]; method != nil {
			r.method(method, i)
		} else if r.has(set{i}, part, object, closure, router, group) && !r.declares(it.typ) {
			r.library = true
		}
	}
	isError, isOwn := iface.Class == inventory.IsError, iface.Package == "" || r.isOwn[iface.Package]
	if !r.has(receivers, opaque, foreign, doubt) && (len(receivers) > 0 || isError) {
		return
	}
	if isError || !isOwn && library.IsStandard(iface.Package) {
		// Any error or io.Reader of the program would do, and nearly all would be wrong.
		r.library, r.doubts = r.library || !isError, union(r.doubts, r.only(receivers, doubt))
		return
	}
	implementers := r.implementing(r.from, to.Interface)
	if r.from.isLinked && !r.from.wires { // a plugin may add routes
		implementers = slices.DeleteFunc(implementers, r.isUnmade)
	}
	for _, named := range implementers {
		r.method(r.methods[named][to.Method], unknown[0])
	}
	if !isOwn || r.has(receivers, foreign) {
		r.library = true
	} else if len(implementers) == 0 {
		r.doubts = union(r.doubts, r.doubt("the program has no implementation of "+cmp.Or(iface.Name, "an interface in "+short(r.from.Name))))
	}
}

func (r *resolver) method(method *inventory.Method, receiver id) {
	if r.seen == nil {
		r.seen = map[promotion]bool{}
	}
	if at := (promotion{method, receiver}); !r.seen[at] { // a struct may embed an interface that holds it
		r.seen[at] = true
		r.dispatch(method.Callee, r.receiverOf(method, receiver))
	}
}

// receiverOf returns what a method is given as its receiver when it is called on an item.
func (t *tracer) receiverOf(method *inventory.Method, on id) set {
	receivers := set{on}
	if it := t.items[on]; it.kind == part && it.name == "" {
		receivers = set{it.inner}
	}
	for i := range method.Via {
		receivers = t.field(receivers, &method.Via[i])
	}
	return receivers
}

// argument returns what the call gives to the callee's parameter index.
func (t *tracer) argument(to callee, f *frame, call *inventory.Call, index int) set {
	if index == 0 && to.receiver != nil {
		return to.receiver
	}
	if index >= len(call.Args) {
		return unknown
	}
	return t.eval(f, call.Args[index])
}

// enter returns the shared frame that a call runs in.
func (t *tracer) enter(to callee, f *frame, call *inventory.Call) *frame {
	args := make([]set, max(len(to.fn.Params), len(call.Args)))
	for i := range args {
		args[i] = t.argument(to, f, call, i)
	}
	return t.shared(to, args, call.HasWriter || call.IsSink)
}

// callBack returns the frame in which a library runs a function of the program. It is given errs, and a context that has recorded others.
func (t *tracer) callBack(to callee, errs, recorded set) *frame {
	args := make([]set, len(to.fn.Params))
	for i, class := range to.fn.Params {
		switch {
		case i == 0 && to.receiver != nil:
			args[i] = to.receiver
		case i == len(args)-1 && to.response != nil:
			args[i] = to.response
		case class == inventory.IsError && errs != nil:
			args[i] = errs
		case class == inventory.IsContext:
			args[i] = recorded
		case class == inventory.IsCallable && to.isHandler:
			args[i] = t.one(item{kind: foreign, n: isNext})
		case class != inventory.IsCode && class != inventory.IsNumber:
			args[i] = t.one(item{kind: foreign})
		}
	}
	return t.shared(to, args, true)
}

// callAll calls function values as a library would, and returns what ask finds in their frames.
func (t *tracer) callAll(values, errs set, ask func(*frame) set) set {
	to := t.resolveValues(values)
	all := to.doubts
	for _, c := range to.callees {
		all = union(all, ask(t.callBack(c, errs, nil)))
	}
	return all
}

// returned returns the results of f that are of a class.
func (t *tracer) returned(f *frame, class inventory.Class) set {
	return t.eval(f, slices.DeleteFunc(slices.Clone(f.fn.Results), func(ref inventory.Ref) bool { return f.fn.Nodes[ref].Class != class })...)
}

func (t *tracer) result(f *frame, node *inventory.Node) set {
	call, isFollowed := &f.fn.Calls[node.Index], nouns[node.Class] != ""
	to := t.resolve(f, call)
	var all set
	for _, c := range to.callees {
		results := c.fn.Results
		if node.Op == inventory.Output {
			results = c.fn.Outputs
		}
		if node.Position >= len(results) || results[node.Position] == 0 {
			continue
		}
		var inner *frame
		if hasOwnFrame(node.Class, f, c, len(to.callees) > 1) {
			inner = t.called(c, f, call)
		} else {
			inner = t.enter(c, f, call)
		}
		all, to.doubts = union(all, t.placed(call, t.eval(inner, results[node.Position]))), union(to.doubts, t.overrun(inner))
	}
	if node.Class == inventory.IsCallable { // BasicAuth(realm)(next) refuses what BasicAuth(realm) does
		all = union(all, t.only(t.eval(f, call.Value), sent))
	}
	if to.library && node.Op == inventory.Result {
		all = union(all, t.fromLibrary(f, call, node.Class))
	}
	if len(to.doubts) > 0 && !isFollowed {
		return union(all, unknown)
	}
	return union(all, to.doubts)
}

// hasOwnFrame reports whether it matters in f which call made a value of a class.
func hasOwnFrame(class inventory.Class, f *frame, to callee, isOneOfMany bool) bool {
	switch class {
	case inventory.IsError, inventory.IsCode, inventory.IsNumber, inventory.IsTruth:
		return false
	case inventory.IsText:
		return !f.isRequest
	case inventory.Other:
		// Among several implementations or middleware that may each wrap the others, every order would have its own frames.
		return !isOneOfMany || to.fn.wires
	}
	return true
}

// fromLibrary returns a result of code outside the program. That has none of the program's
// codes and handlers, but for those that it is given.
func (t *tracer) fromLibrary(f *frame, call *inventory.Call, class inventory.Class) set {
	if class == inventory.IsText {
		return unknown
	}
	isAboutOneError := class == inventory.IsTruth && len(call.Args) == 1
	if isAboutOneError { // os.IsNotExist(err) holds for none of the errors that the program makes of a text
		return t.without(t.faultsOf(t.eval(f, call.Args...)), t.isOwnAndPlain)
	}
	all := t.one(item{kind: foreign})
	errorsOf := func(task *frame) set { return t.returned(task, inventory.IsError) }
	for i, ref := range call.Args {
		switch given := f.fn.Nodes[ref].Class; {
		case class == inventory.IsNumber, class == inventory.IsTruth:
		case class.IsFault() && given.IsFault(), !class.IsFault() && given == inventory.IsCallable:
			all = union(all, t.eval(f, ref))
		case class.IsFault() && given == inventory.IsCallable: // db.Transaction(func() error { ... })
			all = union(all, t.callAll(t.eval(f, ref), nil, errorsOf))
		case class.IsFault() && given == inventory.Other && i == 0: // group.Wait(), after group.Go
			all = union(all, t.callAll(t.only(t.eval(f, ref), closure), nil, errorsOf))
		case !class.IsFault() && given == inventory.Other:
			all = union(all, t.handlersIn(t.eval(f, ref), class))
		}
	}
	return all
}

// handlersIn returns the handlers in a list, or in a library's configuration if a handler is made of that.
func (t *tracer) handlersIn(s set, made inventory.Class) set {
	return t.each(s, func(self set, it item) set {
		switch makesHandler := made == inventory.IsCallable; {
		case t.has(self, closure, sent), makesHandler && t.isHandler(self):
			return self
		case makesHandler && it.kind == object && !t.declares(it.typ):
			return t.only(t.held(it, func(_ inventory.Store, class inventory.Class) bool { return class == inventory.IsCallable }), closure, sent)
		}
		return nil
	})
}

// isHandler reports whether one item can serve a request, though it is no function.
func (t *tracer) isHandler(self set) bool {
	return t.has(self, router, group, stripped, adapted) || t.methods[t.items[self[0]].typ]["ServeHTTP"] != nil
}
