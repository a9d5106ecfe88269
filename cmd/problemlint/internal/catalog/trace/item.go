package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// An item is one thing that a value may be.
type item struct {
	kind      kind
	name, typ string
	n         int
	inner     id
	notFor    inventory.Methods // the requests that do not get a response
	place     inventory.Place   // of a status
	isWrapped bool              // the error is inside another: see [tracer.wrap]
	// The node that made it, where that gives it an identity or more content.
	frame *frame
	ref   inventory.Ref
}

type kind uint8

// The kinds of item, with the meaning of their fields.
const (
	opaque   kind = iota // run-time data
	foreign              // what a library made
	doubt                // an error, code or function that cannot be followed; name says why
	text                 // the constant name
	status               // the error status n
	code                 // the code name of typ
	failure              // an error without a code; name is its binder, and n its origin or status
	sentinel             // the package-level error name, with the status n
	part                 // inner, in the field name of an error of typ; or without a name, as a value of typ
	closure              // the function name, with the free variables of the node
	object               // the struct of typ that the node makes; without a node, any such struct
	router               // the router that the node makes, or the one with this name
	group                // the router that the call n makes
	stripped             // the handler inner, behind the prefix name; n is 1 if that is not known
	adapted              // the handler that the node makes, whose errors the framework name answers
	sent                 // a response with the status n
	written              // the error inner, which has had its response; n says how, or is 0
)

// The values of an item's n.
const (
	isNext     = 1 // a foreign function is the next handler, which answers for itself
	isCause    = 1 // errors.Is and errors.As look into a part
	besideCode = 2 // a part is a status, in an error that has a code too
	wasHanded  = 2 // what was written was left to the framework
	wasFlushed = 1 // middleware may still add a body for what was written
)

// raisable lists the kinds that a handler can raise.
var raisable = []kind{doubt, status, code, failure, sentinel, part, object}

// outcomes lists those, and the kinds that are left of them once they are answered.
var outcomes = append([]kind{sent, written}, raisable...)

type id int32

// A set is sorted, and never changed.
type set []id

// unknown is the set of the zero item, which is opaque.
var unknown = set{0}

func (t *tracer) intern(it item) id {
	known, ok := t.ids[it]
	if !ok {
		known = id(len(t.items))
		t.ids[it], t.items = known, append(t.items, it)
	}
	return known
}

func (t *tracer) one(it item) set { return set{t.intern(it)} }

func union(a, b set) set {
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 || slices.Equal(a, b) {
		return a
	}
	both := make(set, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		next := min(a[0], b[0])
		if a[0] == next {
			a = a[1:]
		}
		if b[0] == next {
			b = b[1:]
		}
		both = append(both, next)
	}
	return append(append(both, a...), b...)
}

// each returns the union of what f makes of the items in s.
func (t *tracer) each(s set, f func(self set, it item) set) set {
	if len(s) == 1 {
		return f(s, t.items[s[0]])
	}
	var all set
	for i := range s {
		all = append(all, f(s[i:i+1:i+1], t.items[s[i]])...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (t *tracer) only(s set, kinds ...kind) set {
	return t.without(s, func(it item) bool { return !slices.Contains(kinds, it.kind) })
}

func (t *tracer) has(s set, kinds ...kind) bool {
	return slices.ContainsFunc(s, func(i id) bool { return slices.Contains(kinds, t.items[i].kind) })
}

// without returns s without the items that are unwanted.
func (t *tracer) without(s set, isUnwanted func(item) bool) set {
	return slices.DeleteFunc(slices.Clone(s), func(i id) bool { return isUnwanted(t.items[i]) })
}

func (t *tracer) doubt(why string) set { return t.one(item{kind: doubt, name: why}) }

// A cell remembers an answer. While it is being worked out, it gives that of the round before.
type cell struct {
	value         set
	round         int
	busy, wasRead bool
}

func (t *tracer) memo(c *cell, compute func() set) set {
	if c.round == t.round {
		if c.busy {
			c.wasRead = true
			t.busyReads++
		}
		return c.value
	}
	c.round, c.busy, c.wasRead = t.round, true, false
	value := compute()
	t.changed = t.changed || c.wasRead && !slices.Equal(value, c.value)
	t.budget -= max(len(value)-len(c.value), 0)
	c.value, c.busy = value, false
	return value
}

func cellIn[K comparable](cells map[K]*cell, key K) *cell {
	if cells[key] == nil {
		cells[key] = new(cell)
	}
	return cells[key]
}
