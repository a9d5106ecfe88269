package trace

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// Past these bounds calls are no longer told apart, which only adds to what each may yield.
const (
	maxRecursion   = 6  // of a function that sets routers up
	maxDepth       = 64 // of the calls that set the program up
	maxLocalDepth  = 5  // of the calls that make a struct or a function for a request
	maxExactFrames = 8  // of one function, before the structs that requests give it are known only by their types
	maxTurns       = 4096
)

// The budget. A route that needs more frames is marked as incomplete.
const (
	maxFrames    = 8192 // of one function
	baseCells    = 1 << 21
	cellsPerNode = 50
)

// A frame is a function with its arguments. There are three sorts.
//
// A shared frame is a summary: it serves every call with the same arguments. It answers for errors,
// codes and what is sent. Those have no identity, so all the paths to a function end in a few frames.
//
// A called frame belongs to one call in one frame, and asks that for its arguments. It answers for
// structs, closures and routers, which are known by the frame that made them.
//
// The general frame of a function stands for all its calls, and is what the others widen to.
type frame struct {
	frameKey
	args      []set // of a shared frame
	depth     int   // of a called frame, below the nearest other one
	isRequest bool  // it is a shared frame, or below one. Text matters only elsewhere, where it may be a pattern
	pins      []pin

	cells []cell // one for each node, and one for what it sends
}

type frameKey struct {
	fn      *function
	closure id // that was called, if any
	caller  *frame
	call    *inventory.Call
	base    *frame // in one turn of a loop over a table, the whole function
	content string // the arguments of a shared frame, or the pins of a turn
}

// A pin fixes an element of a table.
type pin struct {
	element inventory.Ref
	item    id
}

func (f *frame) cell(index int) *cell {
	if f.cells == nil {
		f.cells = make([]cell, len(f.fn.Nodes)+1)
	}
	return &f.cells[index]
}

// frameFor returns the frame with the key of f. If that would be a new one and the budget is spent, it is the general one.
func (t *tracer) frameFor(f frame) *frame {
	if known := t.frames[f.frameKey]; known != nil {
		return known
	}
	if t.isSpent(f.fn) {
		return f.fn.generalFrame()
	}
	f.fn.frames++
	t.budget -= len(f.fn.Nodes)
	t.frames[f.frameKey] = new(f)
	return t.frames[f.frameKey]
}

func (t *tracer) isSpent(fn *function) bool { return t.budget < 0 || fn.frames >= maxFrames }

// overrun returns a doubt if a call got the frame f for want of budget.
func (t *tracer) overrun(f *frame) set {
	if f == f.fn.general && t.isSpent(f.fn) {
		return t.doubt("there are too many ways to reach " + short(f.fn.Name) + " to tell them apart")
	}
	return nil
}

func (fn *function) generalFrame() *frame {
	if fn.general == nil {
		fn.general = &frame{frameKey: frameKey{fn: fn}}
	}
	return fn.general
}

// contexts returns the frames in which fn is known to run.
func (fn *function) contexts() []*frame {
	if len(fn.wired) > 0 {
		return fn.wired
	}
	return []*frame{fn.generalFrame()}
}

// shared returns the frame of a callee with these arguments. What goes to the response is told apart, except in a recursion.
func (t *tracer) shared(to callee, args []set, mayRespond bool) *frame {
	exact := t.sharing(to, args, false)
	isExact := mayRespond && !to.fn.isSending || to.fn.frames < maxExactFrames
	if isExact || t.frames[exact.frameKey] != nil {
		return t.frameFor(exact)
	}
	return t.frameFor(t.sharing(to, args, true))
}

// sharing describes the shared frame for args, without their texts. To widen is to know the
// structs of requests only by their types. Else each path to a function would have a frame.
func (t *tracer) sharing(to callee, args []set, widen bool) frame {
	f, content := frame{frameKey: frameKey{fn: to.fn, closure: to.closure}, isRequest: true}, []byte{0}
	for _, arg := range args {
		arg = t.each(arg, func(self set, it item) set {
			switch isOfRequest := it.kind == object && it.frame != nil && it.frame.isRequest; {
			case it.kind == text, widen && isOfRequest && it.typ == "":
				return unknown
			case widen && isOfRequest:
				return t.one(item{kind: object, typ: it.typ})
			}
			return self
		})
		f.args, content = append(f.args, arg), binary.AppendUvarint(content, uint64(len(arg)))
		for _, i := range arg {
			content = binary.AppendUvarint(content, uint64(i))
		}
	}
	f.content = string(content)
	return f
}

// called returns the frame of a callee for one call.
func (t *tracer) called(to callee, caller *frame, call *inventory.Call) *frame {
	recursion := 0
	for up := caller; up != nil; up = up.caller {
		if up.fn == to.fn {
			recursion++
		}
	}
	isTooDeep := caller.depth >= maxDepth || caller.isRequest && caller.depth >= maxLocalDepth
	isTooRecursive := recursion >= maxRecursion || recursion > 0 && !to.fn.wires
	if isTooDeep || isTooRecursive {
		return to.fn.generalFrame()
	}
	return t.frameFor(frame{frameKey: frameKey{fn: to.fn, closure: to.closure, caller: caller, call: call}, depth: caller.depth + 1, isRequest: caller.isRequest})
}

// pinned returns the frame of f's function in which the pins hold.
func (t *tracer) pinned(f *frame, pins []pin) *frame {
	whole := cmp.Or(f.base, f)
	if len(pins) == 0 {
		return whole
	}
	slices.SortFunc(pins, func(a, b pin) int { return int(a.element - b.element) })
	var content []byte
	for _, p := range pins {
		content = binary.AppendUvarint(binary.AppendUvarint(content, uint64(p.element)), uint64(p.item))
	}
	turn := *whole
	turn.base, turn.content, turn.pins, turn.cells = whole, string(content), pins, nil
	if pinned := t.frameFor(turn); pinned.base != nil {
		return pinned
	}
	return whole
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
				if len(rows) < 2 || len(turns)*len(rows) > maxTurns {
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
	if ok {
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
	fn.elements[ref] = found
	return found
}
