package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// An item is one thing that a value may be.
type item struct {
	kind  kind
	name  string
	typ   string
	n     int
	inner id
	// The node that made it, where that gives it an identity or more content.
	frame  *frame
	ref    inventory.Ref
	record *record // of an object that is an error
}

type kind uint8

// The kinds of item, with the meaning of their fields.
const (
	opaque    kind = iota // run-time data
	foreign               // what a library made
	doubt                 // an error, code or function that cannot be followed; name says why
	text                  // the constant name
	status                // the error status n
	code                  // the code name of typ
	failure               // an error without a code; n holds its flags, and name its binder
	sentinel              // the package-level error name
	faultType             // an error of typ, among the faults of a value
	closure               // the function name
	object                // a struct of typ; n holds its flags
	boxed                 // inner, as a value of typ; n holds its flags
	router                // a router of the library typ
	group                 // the router that the call n makes
	stripped              // the handler inner, behind the prefix name; n is 1 if that is not known
)

type id int32

// A set is sorted, and never changed.
type set []id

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
	return slices.DeleteFunc(slices.Clone(s), func(i id) bool { return !slices.Contains(kinds, t.items[i].kind) })
}

func (t *tracer) has(s set, kinds ...kind) bool {
	return slices.ContainsFunc(s, func(i id) bool { return slices.Contains(kinds, t.items[i].kind) })
}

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
	c.value, c.busy = value, false
	return value
}
