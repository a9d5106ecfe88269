package trace

import (
	"cmp"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// maxTexts bounds the strings that a concatenation may yield. Past it, the text is run-time data.
const maxTexts = 64

// eval returns what the nodes may be in f.
func (t *tracer) eval(f *frame, refs ...inventory.Ref) set {
	var all set
	for _, ref := range refs {
		if ref != 0 && !t.isCanceled.Load() {
			all = union(all, t.evalOne(f, ref))
		}
	}
	return all
}

func (t *tracer) evalOne(f *frame, ref inventory.Ref) set {
	if f.base != nil { // the node belongs to the turn only as far as it depends on the elements
		elements := f.fn.elementsOf(ref)
		pins := slices.DeleteFunc(slices.Clone(f.pins), func(p pin) bool { return !slices.Contains(elements, p.element) })
		if i := slices.IndexFunc(pins, func(p pin) bool { return p.element == ref }); i >= 0 {
			return set{pins[i].item}
		}
		f = t.pinned(f, pins)
	}
	return t.memo(f.cell(int(ref)), func() set { return t.compute(f, ref, &f.fn.Nodes[ref]) })
}

// leaves has the operations whose node is an item.
var leaves = map[inventory.Op]kind{
	inventory.Constant: text, inventory.Status: status, inventory.CodeValue: code,
	inventory.Failure: failure, inventory.Foreign: foreign, inventory.Sentinel: sentinel,
}

func (t *tracer) compute(f *frame, ref inventory.Ref, node *inventory.Node) set {
	arg := func(i int) set { return t.eval(f, node.Args[i]) }
	if kind, isLeaf := leaves[node.Op]; isLeaf {
		return t.one(item{kind: kind, name: node.Name, typ: node.Type, n: node.Index, place: *cmp.Or(node.Place, &inventory.Place{})})
	}
	switch node.Op {
	case inventory.Nothing:
		return nil
	case inventory.Adapted:
		return t.one(item{kind: adapted, name: node.Name, frame: f, ref: ref})
	case inventory.Sent:
		return t.respond(f, t.eval(f, node.Args...))
	case inventory.Wrapped:
		return t.wrap(t.only(t.eval(f, node.Args...), raisable...), node.Index)
	case inventory.Kept:
		if len(t.stores[node.Name]) == 0 {
			return arg(0)
		}
		return t.storedUnder(node.Name, false)
	case inventory.Provided:
		return t.provided(arg(0), node.Position)
	case inventory.Param:
		return t.param(f, ref, node.Index)
	case inventory.Free:
		return t.free(f, node.Index)
	case inventory.Variable:
		if !t.declares(node.Name) {
			return t.one(item{kind: foreign})
		}
		return t.storedUnder(node.Name, false)
	case inventory.Closure:
		if len(node.Args) == 0 {
			return t.one(item{kind: closure, name: node.Name})
		}
		return t.one(item{kind: closure, name: node.Name, frame: f, ref: ref})
	case inventory.Object:
		return t.object(f, ref)
	case inventory.Router:
		if node.Name != "" {
			return t.one(item{kind: router, name: node.Name})
		}
		return t.one(item{kind: router, frame: f, ref: ref})
	case inventory.Group:
		return t.one(item{kind: group, n: node.Index, frame: f})
	case inventory.Recovered:
		return t.recovered()
	case inventory.Result, inventory.Output:
		return t.result(f, node)
	case inventory.Assigned:
		return t.assigned(f, node)
	case inventory.Join, inventory.Element:
		return t.settle(f, t.eval(f, node.Args...), node.Class)
	case inventory.Concat:
		return t.concat(f, node)
	case inventory.Select:
		return t.field(arg(0), node.Field)
	case inventory.Lookup:
		return t.lookup(arg(0), arg(1))
	case inventory.Box:
		return t.box(arg(0), node)
	case inventory.Narrow:
		return t.narrow(arg(0), node)
	case inventory.Assert:
		return t.each(arg(0), func(self set, it item) set {
			if it.kind == foreign { // a library only kept it
				return unknown
			} else if node.Type != "" && t.has(self, object, part) && it.typ != node.Type {
				return nil
			}
			return self
		})
	case inventory.Faults:
		all := t.only(t.eval(f, node.Args...), raisable...)
		switch node.Class {
		case inventory.IsText:
			return t.only(union(all, t.faultsOf(t.only(all, object))), code)
		case inventory.IsNumber:
			return t.only(t.faultsOf(all), status, doubt)
		}
		return all
	case inventory.Stripped:
		return t.strip(arg(0), arg(1))
	case inventory.Matches:
		if !t.matches(arg(0), arg(1)) {
			return nil
		}
		return union(unknown, t.only(arg(1), sentinel))
	case inventory.When:
		return t.when(f, node.Args[1], func(turn *frame) set {
			return t.withTested(turn, node.Args[1], t.eval(turn, node.Args[0]), node.Class == inventory.IsNumber)
		})
	case inventory.Except:
		return t.except(arg(0), arg(1))
	}
	return unknown
}

// when returns what then yields where the condition may hold. No condition always does.
func (t *tracer) when(f *frame, condition inventory.Ref, then func(*frame) set) set {
	var all set
	for _, turn := range t.split(f, condition) {
		if condition == 0 || len(t.eval(turn, condition)) > 0 {
			all = union(all, then(turn))
		}
	}
	return all
}

// nouns names the classes of value that must be followed.
var nouns = map[inventory.Class]string{inventory.IsError: "an error", inventory.IsCode: "a code", inventory.IsCallable: "a function value"}

// settle makes s agree with its static type: an error, code or function that is only run-time data is a doubt.
func (t *tracer) settle(f *frame, s set, class inventory.Class) set {
	if nouns[class] == "" || !t.has(s, opaque, foreign, text) {
		return s
	}
	return t.each(s, func(self set, it item) set {
		switch {
		case it.kind == foreign && class == inventory.IsError:
			return t.one(item{kind: failure, n: inventory.FromLibrary})
		case it.kind == text && (class != inventory.IsCode || it.name == ""):
			return nil
		case it.kind == opaque, it.kind == text, it.kind == foreign && class == inventory.IsCode:
			return t.doubt(nouns[class] + " in " + short(f.fn.Name) + " cannot be followed")
		}
		return self
	})
}

func (t *tracer) param(f *frame, ref inventory.Ref, index int) set {
	fn := f.fn
	switch {
	case index < len(f.args):
		return f.args[index]
	case f.call != nil:
		return t.passed(f, index)
	case f != fn.general:
		return unknown // a type argument, or an argument of a literal that anything may call
	}
	var all set
	for _, site := range fn.callers {
		for _, caller := range site.in.contexts() {
			all = union(all, t.argument(callee{}, caller, &site.in.Calls[site.index], index))
		}
	}
	isFunc := index < len(fn.Params) && fn.Params[index] == inventory.IsCallable
	// What a setter of middleware, or any generated function, is given is nothing if the program never calls it.
	isOptional := fn.IsOffered || fn.isLinked && isFunc
	isUnused := isOptional && !fn.wires
	switch isCalled := len(fn.callers) > 0; {
	case (isCalled || isUnused) && !fn.hasUnknownCallers():
		return all
	case len(t.stores[fn.Nodes[ref].Type]) == 1: // one function provides such a router
		return union(all, t.storedUnder(fn.Nodes[ref].Type, false))
	case fn.TakesRouter: // with an identity, so that its middleware can be told from another router's
		return union(all, t.one(item{frame: f, ref: ref}))
	}
	return union(all, unknown)
}

// passed returns an argument of a called frame.
func (t *tracer) passed(f *frame, index int) set {
	if index > 0 || f.call.Method == "" {
		return t.argument(callee{}, f.caller, f.call, index)
	}
	var all set
	for _, to := range t.resolve(f.caller, f.call).callees {
		if to.fn == f.fn {
			all = union(all, t.argument(to, f.caller, f.call, 0))
		}
	}
	return all
}

func (t *tracer) free(f *frame, index int) set {
	captured := func(maker *frame, ref inventory.Ref) set {
		if args := maker.fn.Nodes[ref].Args; index < len(args) {
			return t.eval(maker, args[index])
		}
		return unknown
	}
	if it := t.items[f.closure]; it.frame != nil {
		return captured(it.frame, it.ref)
	}
	var all set
	for _, site := range f.fn.closures {
		for _, maker := range site.in.contexts() {
			all = union(all, captured(maker, inventory.Ref(site.index)))
		}
	}
	return all
}

// assigned returns what a function literal stores in a variable that it shares.
func (t *tracer) assigned(f *frame, node *inventory.Node) set {
	fn := t.funcs[f.fn.Nodes[node.Args[0]].Name]
	if fn == nil || fn.Outputs[len(fn.Params)+node.Position] == 0 {
		return nil
	}
	return t.each(t.eval(f, node.Args[0]), func(self set, _ item) set {
		inner := t.frameFor(frame{frameKey: frameKey{fn: fn, closure: self[0]}, isRequest: f.isRequest})
		return t.eval(inner, fn.Outputs[len(fn.Params)+node.Position])
	})
}

func (t *tracer) concat(f *frame, node *inventory.Node) set {
	before := t.busyReads
	left, right := t.eval(f, node.Args[0]), t.eval(f, node.Args[1])
	mayGrow, n := t.busyReads > before, len(left)*len(right) // in a loop
	isCountable := n > 0 && n <= maxTexts
	if f.isRequest || mayGrow || !isCountable {
		return union(t.only(union(left, right), code), unknown)
	}
	return t.each(left, func(_ set, a item) set {
		return t.each(right, func(_ set, b item) set {
			if a.kind != text || b.kind != text {
				return unknown
			}
			return t.one(item{kind: text, name: a.name + b.name})
		})
	})
}

func (t *tracer) strip(handlers, prefixes set) set {
	if len(prefixes) == 0 {
		prefixes = unknown
	}
	return t.each(handlers, func(self set, handler item) set {
		return t.each(prefixes, func(_ set, prefix item) set {
			switch {
			case handler.kind == stripped && t.items[handler.inner].kind == stripped: // it may grow in a loop
				return t.one(item{kind: stripped, inner: handler.inner, n: 1})
			case prefix.kind != text:
				return t.one(item{kind: stripped, inner: self[0], n: 1})
			}
			return t.one(item{kind: stripped, inner: self[0], name: prefix.name})
		})
	})
}
