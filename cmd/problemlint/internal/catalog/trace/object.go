package trace

import (
	"github.com/problemlint/problemlint/internal/inventory"
)

// A member is one store to a field of an object.
type member struct {
	key             string
	class           inventory.Class
	isCause, isCode bool
}

// A record is the content of an error.
type record struct {
	members []member
	values  []set
}

// object returns the struct that the node ref makes. Most are known by that place, and their fields are worked
// out when they are read. An error is known by its content: the same code is raised in many places, and
// every function on the way to the response would be looked at again for each.
func (t *tracer) object(f *frame, ref inventory.Ref) set {
	node := &f.fn.Nodes[ref]
	it := item{kind: object, typ: node.Type, n: node.Index, frame: f, ref: ref}
	if node.Index&inventory.IsFault == 0 {
		return t.one(it)
	}
	var r record
	for m, value := range t.members(it) {
		if m.isCause && node.Index&inventory.HasCode != 0 || m.class == inventory.IsCallable || m.class == inventory.IsText && !m.isCode {
			continue
		}
		r.members, r.values = append(r.members, m), append(r.values, t.flatten(value()))
	}
	return t.recorded(it, r)
}

// flatten puts the errors inside errors beside them, so that wrapping in a loop comes to an end.
func (t *tracer) flatten(s set) set {
	return t.each(s, func(self set, it item) set {
		switch {
		case it.kind == text:
			return t.one(item{})
		case it.kind != object && it.kind != boxed:
			return self
		case it.record == nil:
			return t.faultsOf(self)
		}
		var shallow record
		var inner set
		for i, m := range it.record.members {
			if value := it.record.values[i]; m.isCause || t.has(value, object) {
				inner = union(inner, value)
			} else {
				shallow.members, shallow.values = append(shallow.members, m), append(shallow.values, value)
			}
		}
		return union(inner, t.recorded(it, shallow))
	})
}

func (t *tracer) recorded(it item, r record) set {
	key := frameKey(nil)
	for i, m := range r.members {
		key = append(key.add(len(m.key)), m.key...).addSet(r.values[i])
	}
	if t.records[string(key)] == nil {
		t.records[string(key)] = &r
	}
	return t.one(item{kind: object, typ: it.typ, n: it.n, record: t.records[string(key)]})
}

// members yields the members of an object, each with a function that gives its value.
func (t *tracer) members(it item) func(func(member, func() set) bool) {
	return func(yield func(member, func() set) bool) {
		if it.record != nil {
			for i, m := range it.record.members {
				if !yield(m, func() set { return it.record.values[i] }) {
					return
				}
			}
			return
		}
		for _, s := range it.frame.fn.fields[it.ref] {
			if !yield(member{s.Key, it.frame.fn.Nodes[s.Value].Class, s.IsCause, s.IsCode}, func() set { return t.eval(it.frame, s.Value) }) {
				return
			}
		}
	}
}

// held returns the values of the members of an object that are wanted.
func (t *tracer) held(it item, isWanted func(member) bool) set {
	var all set
	for m, value := range t.members(it) {
		if isWanted(m) {
			all = union(all, value())
		}
	}
	return all
}
