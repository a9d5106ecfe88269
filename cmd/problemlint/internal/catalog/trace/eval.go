package trace

import (
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// maxTexts bounds the strings that a concatenation may yield.
const maxTexts = 64

// eval returns what the node ref may be in f.
func (t *tracer) eval(f *frame, ref inventory.Ref) set {
	if ref == 0 || t.isCanceled.Load() {
		return nil
	}
	if f.base != nil {
		elements := f.fn.elementsOf(ref)
		pins := slices.DeleteFunc(slices.Clone(f.pins), func(p pin) bool { return !slices.Contains(elements, p.element) })
		if i := slices.IndexFunc(pins, func(p pin) bool { return p.element == ref }); i >= 0 {
			return set{pins[i].item}
		}
		f = t.pinned(f, pins)
	}
	return t.memo(f.cell(int(ref)), func() set { return t.compute(f, ref, &f.fn.Nodes[ref]) })
}

func (t *tracer) evalAll(f *frame, refs []inventory.Ref) set {
	var all set
	for _, ref := range refs {
		all = union(all, t.eval(f, ref))
	}
	return all
}

func (t *tracer) compute(f *frame, ref inventory.Ref, node *inventory.Node) set {
	arg := func(i int) set { return t.eval(f, node.Args[i]) }
	switch node.Op {
	case inventory.Constant:
		return t.one(item{kind: text, name: node.Name})
	case inventory.Status:
		return t.one(item{kind: status, n: node.Index})
	case inventory.CodeValue:
		return t.one(item{kind: code, typ: node.Type, name: node.Name})
	case inventory.Failure:
		return t.one(item{kind: failure, name: node.Name, n: node.Index})
	case inventory.Param:
		return t.param(f, ref, node.Index)
	case inventory.Free:
		return t.free(f, node.Index)
	case inventory.Variable:
		return t.variable(f, node)
	case inventory.Sentinel:
		return t.one(item{kind: sentinel, name: node.Name})
	case inventory.Closure:
		if len(node.Args) == 0 && f.typeArgs == nil {
			return t.one(item{kind: closure, name: node.Name})
		}
		return t.one(item{kind: closure, name: node.Name, frame: f, ref: ref})
	case inventory.Object:
		return t.object(f, ref)
	case inventory.Router:
		if node.Name != "" {
			return t.one(item{kind: router, typ: node.Type, name: node.Name})
		}
		return t.one(item{kind: router, typ: node.Type, frame: f, ref: ref})
	case inventory.Group:
		return t.one(item{kind: group, n: node.Index, frame: f})
	case inventory.Recovered:
		return t.recovered()
	case inventory.Result, inventory.Output:
		return t.result(f, node)
	case inventory.Join:
		return t.settle(f, t.evalAll(f, node.Args), node.Class)
	case inventory.Concat:
		return t.concat(f, node)
	case inventory.Element:
		return arg(0)
	case inventory.Field:
		return t.field(arg(0), node.Name, node)
	case inventory.Lookup:
		return t.lookup(arg(0), arg(1), node)
	case inventory.Box:
		return t.box(f, node)
	case inventory.Instance:
		return t.instance(arg(0), t.typeArg(f, node.Index))
	case inventory.Narrow:
		return t.narrow(arg(0), node.Type, map[id]bool{})
	case inventory.Assert:
		return t.each(arg(0), func(self set, it item) set {
			if it.kind == foreign { // a library only kept it
				return t.one(item{})
			}
			return self
		})
	case inventory.Faults:
		if node.Class == inventory.IsText {
			return t.only(t.evalAll(f, node.Args), code)
		}
		return t.only(t.evalAll(f, node.Args), doubt, status, code, failure, sentinel, object, boxed)
	case inventory.Stripped:
		return t.strip(arg(0), arg(1))
	case inventory.Matches:
		if !t.matches(arg(0), arg(1)) {
			return nil
		}
	case inventory.When:
		var all set
		for _, turn := range t.split(f, node.Args[1]) {
			if len(t.eval(turn, node.Args[1])) > 0 {
				all = union(all, t.eval(turn, node.Args[0]))
			}
		}
		return all
	case inventory.Except:
		return t.except(arg(0), arg(1))
	}
	return t.one(item{})
}

var nouns = map[inventory.Class]string{inventory.IsError: "an error", inventory.IsCode: "a code", inventory.IsCallable: "a function value"}

// settle makes s agree with its static type: an error, code or function that is only run-time data is a doubt.
func (t *tracer) settle(f *frame, s set, class inventory.Class) set {
	what := nouns[class]
	if what == "" || !t.has(s, opaque, foreign, text) {
		return s
	}
	return t.each(s, func(self set, it item) set {
		switch {
		case it.kind == foreign && class == inventory.IsError:
			return t.one(item{kind: failure, n: inventory.FromOutside})
		case it.kind == text && (class != inventory.IsCode || it.name == ""):
			return nil
		case it.kind == opaque, it.kind == text, it.kind == foreign && class == inventory.IsCode:
			return t.doubt(what + " in " + short(f.fn.Name) + " cannot be followed")
		}
		return self
	})
}

func (t *tracer) doubt(why string) set { return t.one(item{kind: doubt, name: why}) }

func (t *tracer) param(f *frame, ref inventory.Ref, index int) set {
	fn := f.fn
	if f != fn.general {
		if index < len(f.args) {
			return f.args[index]
		}
		return nil
	}
	var all set
	for _, site := range fn.callers {
		for _, caller := range t.contextsOf(site.in) {
			if args := site.in.Calls[site.index].Args; index < len(args) {
				all = union(all, t.eval(caller, args[index]))
			}
		}
	}
	isUnused := t.isLinked[fn.pkg.Path] && !fn.wires && fn.Params[index] == inventory.IsCallable // such as a setter of middleware
	if (len(fn.callers) > 0 || isUnused) && len(fn.closures) == 0 && !fn.invoked {
		return all
	}
	if fn.TakesRouter { // with an identity, so that its middleware can be told from another router's
		return union(all, t.one(item{frame: f, ref: ref}))
	}
	return union(all, t.one(item{}))
}

func (t *tracer) free(f *frame, index int) set {
	if f.closures != nil {
		return t.each(f.closures, func(_ set, it item) set { return t.eval(it.frame, it.frame.fn.Nodes[it.ref].Args[index]) })
	}
	var all set
	for _, site := range f.fn.closures {
		for _, maker := range t.contextsOf(site.in) {
			if args := site.in.Nodes[site.index].Args; index < len(args) {
				all = union(all, t.eval(maker, args[index]))
			}
		}
	}
	return all
}

func (t *tracer) variable(f *frame, node *inventory.Node) set {
	switch {
	case node.Type == "":
		return t.assignedInside(f, node.Name)
	case !t.isOwn[node.Type]:
		return t.one(item{kind: foreign})
	}
	return t.stored(node.Name, false)
}

// assignedInside returns what the function literals of f assign to one of its variables.
func (t *tracer) assignedInside(f *frame, key string) set {
	var all set
	for ref, node := range f.fn.Nodes {
		literal := t.funcs[node.Name]
		isInside := func(s store) bool { return s.in == literal || strings.HasPrefix(s.in.Name, literal.Name+"$") }
		if node.Op != inventory.Closure || literal == nil || !slices.ContainsFunc(t.stores[key], isInside) {
			continue
		}
		frames := t.contextsOf(literal)
		if len(literal.wired) == 0 && !slices.ContainsFunc(literal.Params, func(class inventory.Class) bool { return nouns[class] != "" }) {
			// Its arguments hardly matter, and its free variables are those of this very call.
			frames = []*frame{t.enter(callee{fn: literal, closure: t.eval(f, inventory.Ref(ref))}, t.fromOutside(literal, nil, nil), f, nil)}
		}
		for _, inner := range frames {
			for _, s := range t.stores[key] {
				if s.in == literal {
					all = union(all, t.eval(inner, s.Value))
				}
			}
			all = union(all, t.assignedInside(inner, key))
		}
	}
	return all
}

// stored returns all that the program stores under key, apart from the fields of new structs unless those are asked for.
func (t *tracer) stored(key string, withNew bool) set {
	var all set
	for _, s := range t.stores[key] {
		if s.Object == 0 || withNew {
			for _, f := range t.contextsOf(s.in) {
				all = append(all, t.eval(f, s.Value)...)
			}
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (t *tracer) concat(f *frame, node *inventory.Node) set {
	before := t.busyReads
	left, right := t.eval(f, node.Args[0]), t.eval(f, node.Args[1])
	if !f.isWiring {
		return union(t.only(union(left, right), code), t.one(item{}))
	}
	if t.busyReads > before || len(left)*len(right) > maxTexts || len(left)*len(right) == 0 { // it may grow in a loop
		return t.one(item{})
	}
	return t.each(left, func(_ set, a item) set {
		return t.each(right, func(_ set, b item) set {
			if a.kind != text || b.kind != text {
				return t.one(item{})
			}
			return t.one(item{kind: text, name: a.name + b.name})
		})
	})
}

func (t *tracer) box(f *frame, node *inventory.Node) set {
	inner := t.eval(f, node.Args[0])
	if node.Args[0] == 0 {
		inner = t.one(item{})
	}
	return t.each(inner, func(self set, it item) set {
		switch {
		case it.kind == object && it.typ == node.Type, it.kind == boxed && it.typ == node.Type:
			return self
		case node.Index == inventory.IsFault && (it.kind == sentinel || it.kind == doubt):
			return self
		case it.kind == boxed:
			self = set{it.inner}
		}
		return t.one(item{kind: boxed, typ: node.Type, n: node.Index, inner: self[0]})
	})
}

// instance gives its type to a value of a type parameter, of which nothing else may be known.
func (t *tracer) instance(s set, typeName string) set {
	if len(s) > 0 && !t.has(s, opaque, foreign) {
		return s
	}
	if t.types[typeName] == nil {
		return union(s, t.one(item{kind: foreign}))
	}
	known := slices.DeleteFunc(slices.Clone(s), func(i id) bool { return t.items[i].kind == opaque || t.items[i].kind == foreign })
	return union(known, t.one(item{kind: boxed, typ: typeName, inner: t.intern(item{})}))
}

func (t *tracer) strip(handlers, prefixes set) set {
	return t.each(handlers, func(self set, _ item) set {
		if len(prefixes) == 0 {
			prefixes = t.one(item{})
		}
		return t.each(prefixes, func(_ set, prefix item) set {
			if prefix.kind != text {
				return t.one(item{kind: stripped, inner: self[0], n: 1})
			}
			return t.one(item{kind: stripped, inner: self[0], name: prefix.name})
		})
	})
}
