package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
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

// field returns the field key of the structs in owners. node is the one that reads it.
func (t *tracer) field(owners set, key string, node *inventory.Node) set {
	isEntry := key == inventory.EntryKey || key == inventory.EntryValue
	return t.each(owners, func(self set, it item) set {
		switch it.kind {
		case object:
			if it.typ != node.Type {
				return nil
			}
			all := union(t.stored(key, false), t.held(it, func(m member) bool { return m.key == key }))
			if len(all) == 0 {
				return t.unset(it, node)
			}
			return all
		case boxed:
			if it.typ == node.Type {
				return t.field(set{it.inner}, key, node)
			}
		case sentinel:
			return t.field(t.content(it), key, node)
		case faultType:
			if it.typ == node.Type {
				return t.one(item{})
			}
		case code, doubt: // a library's error is known only by its code
			if node.Class == inventory.IsCode || node.Class == inventory.IsText || it.kind == doubt {
				return self
			}
		case opaque, foreign:
			switch {
			case isEntry:
				return self
			case node.Type != "" && !t.declares(node.Type):
				return t.one(item{kind: foreign})
			case node.Class == inventory.Other || node.Class == inventory.IsCallable:
				if len(t.stores[key]) > 0 {
					return t.stored(key, true)
				} else if node.Index == 1 {
					return t.unset(it, node)
				}
			}
			return t.one(item{})
		}
		return nil
	})
}

// unset returns a field of owner that the program is not seen to store in.
func (t *tracer) unset(owner item, field *inventory.Node) set {
	switch {
	case field.Index == 1:
		return t.one(item{kind: router, typ: field.Zero, name: field.Name})
	case field.Type != "" && !t.declares(field.Type):
		return t.one(item{kind: foreign})
	case field.Zero != "":
		return t.recorded(item{typ: field.Zero}, record{})
	case field.Class == inventory.IsText && owner.n&inventory.IsFault == 0:
		return t.one(item{kind: text})
	}
	return nil
}

// content returns what a sentinel holds, without other sentinels, which could lead back to it.
func (t *tracer) content(it item) set {
	var all set
	seen := map[string]bool{}
	for queue := []string{it.name}; len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		for _, i := range t.stored(queue[0], false) {
			if held := t.items[i]; held.kind == sentinel {
				queue = append(queue, held.name)
			} else {
				all = union(all, set{i})
			}
		}
	}
	return all
}

func (t *tracer) lookup(entries, keys set, node *inventory.Node) set {
	entry := &inventory.Node{Class: node.Class}
	isKnown := len(keys) > 0 && len(t.only(keys, text)) == len(keys)
	return t.each(entries, func(self set, it item) set {
		if it.kind == object {
			listed := t.field(self, inventory.EntryKey, entry)
			if isKnown && len(listed) == 1 && t.has(listed, text) && !slices.Contains(keys, listed[0]) || !t.matches(keys, listed) {
				return nil
			}
		}
		return t.field(self, inventory.EntryValue, entry)
	})
}
