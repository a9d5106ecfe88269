package trace

import (
	"encoding/binary"
	"slices"

	"github.com/problemlint/problemlint/internal/inventory"
)

// Past these bounds a call is looked at as if it came from any caller, which only adds to what it may yield.
const (
	maxRecursion = 6
	maxContexts  = 5000
	maxSplits    = 4096
)

// A frame is a function with its arguments.
type frame struct {
	fn      *function
	number  int
	args    []set
	closure *item  // that was called, if any
	caller  *frame // the first that made this call
	call    *inventory.Call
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
	if to.closure != nil && len(t.items[to.closure[0]].frame.nodeArgs(t.items[to.closure[0]].ref)) > 0 {
		held := t.items[to.closure[0]]
		f.closure, key = &held, key.add(-2).add(int(to.closure[0]))
	}
	if to.fn.MakesRouter && f.isWiring && call != nil {
		key = key.add(-3).add(caller.number).add(indexOf(caller.fn.Calls, call))
	}
	for i, arg := range f.args {
		if !f.isWiring && t.has(arg, text) {
			arg = union(slices.DeleteFunc(slices.Clone(arg), func(i id) bool { return t.items[i].kind == text }), t.one(item{}))
			f.args[i] = arg
		}
		key = key.add(len(arg))
		for _, i := range arg {
			key = key.add(int(i))
		}
	}
	if known := t.frames[string(key)]; known != nil {
		return known
	}
	depth := 0
	for ; caller != nil; caller = caller.caller {
		if caller.fn == to.fn {
			depth++
		}
	}
	if depth >= maxRecursion || to.fn.contexts >= maxContexts {
		return t.general(to.fn)
	}
	return t.frameFor(key, f)
}

func indexOf(calls []inventory.Call, call *inventory.Call) int {
	for i := range calls {
		if &calls[i] == call {
			return i
		}
	}
	return -1
}

func (f *frame) nodeArgs(ref inventory.Ref) []inventory.Ref {
	if f == nil {
		return nil
	}
	return f.fn.Nodes[ref].Args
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
			case inventory.Result, inventory.Group:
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
