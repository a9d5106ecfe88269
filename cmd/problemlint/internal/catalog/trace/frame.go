package trace

import (
	"encoding/binary"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// Past these bounds calls are no longer told apart, which only adds to what each may yield.
const (
	maxRecursion = 6
	maxContexts  = 5000
	maxFrames    = 500_000
	maxRenewals  = 3
	maxSplits    = 4096
)

// A frame is a function with its arguments.
type frame struct {
	fn       *function
	number   int
	args     []set
	closures set // that were called: one, unless the frame is a merged one
	typeArgs []string
	caller   *frame // the first that made this call
	call     *inventory.Call
	// isWiring is set outside requests. Only there do strings matter, since they may be patterns.
	isWiring bool

	// In one turn of a loop over a table, base is the whole function and pins has the element.
	base *frame
	pins []pin

	cells []cell // one for each node, and one for what it sends
}

type pin struct {
	element inventory.Ref
	item    id
}

type frameKey []byte

func (k frameKey) add(n int) frameKey { return binary.AppendVarint(k, int64(n)) }

func (k frameKey) addSet(s set) frameKey {
	k = k.add(len(s))
	for _, i := range s {
		k = k.add(int(i))
	}
	return k
}

func (t *tracer) frameFor(key frameKey, f frame) *frame {
	known := t.frames[string(key)]
	if known == nil {
		known, f.number = &f, len(t.frames)+1
		t.frames[string(key)] = known
		f.fn.contexts++
	}
	return known
}

// general returns the frame of fn for any caller.
func (t *tracer) general(fn *function) *frame {
	if fn.general == nil {
		fn.general = t.frameFor(frameKey("general "+fn.Name), frame{fn: fn, isWiring: true})
	}
	return fn.general
}

// contextsOf returns the frames in which fn is known to run.
func (t *tracer) contextsOf(fn *function) []*frame {
	if len(fn.wired) > 0 {
		return fn.wired
	}
	return []*frame{t.general(fn)}
}

// A callee is a function that a call may reach.
type callee struct {
	fn       *function
	closure  set // the item that is called, if any
	receiver set // replaces the first argument, if any
}

// enter returns the frame in which to runs. caller and call are nil if a library makes the call.
func (t *tracer) enter(to callee, args []set, caller *frame, call *inventory.Call) *frame {
	f := frame{fn: to.fn, args: slices.Clone(args), caller: caller, call: call, isWiring: caller != nil && caller.isWiring}
	if to.receiver != nil && len(f.args) > 0 {
		f.args[0] = to.receiver
	}
	key := frameKey(to.fn.Name + " ")
	if f.isWiring {
		key = key.add(-1)
	}
	if to.closure != nil && t.items[to.closure[0]].frame != nil {
		f.closures, key = to.closure, key.add(-2).addSet(to.closure)
	}
	for i := 0; call != nil && i < len(call.TypeArgs); i++ {
		name := call.TypeArgs[i].Name
		if call.TypeArgs[i].IsParam {
			name = t.typeArg(caller, call.TypeArgs[i].Index)
		}
		f.typeArgs, key = append(f.typeArgs, name), append(key.add(len(name)), name...)
	}
	if to.fn.MakesRouter && f.isWiring && call != nil {
		key = key.add(-3).add(caller.number).add(indexOf(caller.fn.Calls, call))
	}
	for i, arg := range f.args {
		if !f.isWiring && t.has(arg, text) {
			arg = union(slices.DeleteFunc(slices.Clone(arg), func(i id) bool { return t.items[i].kind == text }), t.one(item{}))
			f.args[i] = arg
		}
		key = key.addSet(arg)
	}
	if known := t.frames[string(key)]; known != nil {
		return known
	}
	depth, outermost := 0, caller
	for up := caller; up != nil; up = up.caller {
		if up.fn == to.fn {
			depth, outermost = depth+1, up
		}
	}
	switch {
	case depth > 0 && !to.fn.wires, depth >= maxRecursion:
		f.caller, f.call = outermost, nil
		return t.merge(site{outermost, nil, to.fn}, f)
	case to.fn.contexts >= maxContexts, len(t.frames) >= maxFrames:
		return t.general(to.fn)
	case call != nil && t.keepsChanging(site{caller, call, to.fn}):
		return t.merge(site{caller, call, to.fn}, f)
	}
	return t.frameFor(key, f)
}

// A site is a call of one function from one frame. Without a call, it is all the recursion below that frame.
type site struct {
	caller *frame
	call   *inventory.Call
	fn     *function
}

// history is how a site fared from round to round.
type history struct {
	rounds, last int // in which it needed a new frame
	merged       *frame
}

// keepsChanging reports whether a call has needed a new frame in round after round. That
// happens when a struct is made from an earlier one of its kind, as on reloading a configuration.
func (t *tracer) keepsChanging(at site) bool {
	h := t.sites[at]
	if h.last != t.round {
		h.rounds, h.last = h.rounds+1, t.round
		t.sites[at] = h
	}
	return h.rounds > maxRenewals
}

// merge returns the one frame of a site that stands for f, and for all the others that it was asked for.
func (t *tracer) merge(at site, f frame) *frame {
	h := t.sites[at]
	if h.merged == nil {
		h.merged = t.frameFor(frameKey("merged ").add(len(t.frames)), f)
		t.sites[at] = h
	}
	grow := func(s *set, more set) {
		all := union(*s, more)
		*s, t.changed = all, t.changed || len(all) > len(*s)
	}
	grow(&h.merged.closures, f.closures)
	for i := range min(len(f.args), len(h.merged.args)) {
		grow(&h.merged.args[i], f.args[i])
	}
	return h.merged
}

func indexOf(calls []inventory.Call, call *inventory.Call) int {
	for i := range calls {
		if &calls[i] == call {
			return i
		}
	}
	return -1
}

// typeArg returns the named type that a type parameter stands for in f, or "".
func (t *tracer) typeArg(f *frame, index int) string {
	if index < len(f.typeArgs) {
		return f.typeArgs[index]
	}
	if len(f.closures) == 1 && t.items[f.closures[0]].frame.number < f.number { // a literal has those of the function around it
		return t.typeArg(t.items[f.closures[0]].frame, index)
	}
	return ""
}

func (f *frame) cell(index int) *cell {
	if f.cells == nil {
		f.cells = make([]cell, len(f.fn.Nodes)+1)
	}
	return &f.cells[index]
}

// pinned returns the frame of f's function in which the pins hold.
func (t *tracer) pinned(f *frame, pins []pin) *frame {
	if f.base != nil {
		f = f.base
	}
	if len(pins) == 0 {
		return f
	}
	slices.SortFunc(pins, func(a, b pin) int { return int(a.element - b.element) })
	key := frameKey("pinned ").add(f.number)
	for _, p := range pins {
		key = key.add(int(p.element)).add(int(p.item))
	}
	turn := *f
	turn.base, turn.pins, turn.cells = f, pins, nil
	return t.frameFor(key, turn)
}

// split returns f once for each element of the tables that refs are read from. That
// keeps the fields of one row together: a pattern and its handler, a sentinel and its code.
func (t *tracer) split(f *frame, refs ...inventory.Ref) []*frame {
	turns := []*frame{f}
	for _, ref := range refs {
		for _, element := range f.fn.elementsOf(ref) {
			var next []*frame
			for _, turn := range turns {
				rows := t.eval(turn, element)
				if len(rows) < 2 || len(turns)*len(rows) > maxSplits {
					next = append(next, turn)
					continue
				}
				for _, row := range rows {
					next = append(next, t.pinned(turn, append(slices.Clone(turn.pins), pin{element, row})))
				}
			}
			turns = next
		}
	}
	return turns
}

// elementsOf returns the Element nodes that ref depends on, each after those that it depends on itself.
func (fn *function) elementsOf(ref inventory.Ref) []inventory.Ref {
	found, ok := fn.elements[ref]
	if ok || ref == 0 {
		return found
	}
	seen := map[inventory.Ref]bool{0: true}
	var visit func(refs ...inventory.Ref)
	visit = func(refs ...inventory.Ref) {
		for _, ref := range refs {
			if seen[ref] {
				continue
			}
			seen[ref] = true
			node := &fn.Nodes[ref]
			visit(node.Args...)
			switch node.Op {
			case inventory.Element:
				found = append(found, ref)
			case inventory.Result, inventory.Output, inventory.Group:
				visit(fn.Calls[node.Index].Value)
				visit(fn.Calls[node.Index].Args...)
			case inventory.Object:
				for _, s := range fn.fields[ref] {
					visit(s.Value)
				}
			}
		}
	}
	visit(ref)
	if fn.elements == nil {
		fn.elements = map[inventory.Ref][]inventory.Ref{}
	}
	fn.elements[ref] = found
	return found
}
