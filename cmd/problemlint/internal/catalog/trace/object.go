package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// object returns the struct that the node ref makes. It is known by that place, and its fields are
// worked out when they are read. An error is known by its content instead: see [tracer.fault].
func (t *tracer) object(f *frame, ref inventory.Ref) set {
	node := &f.fn.Nodes[ref]
	if node.Index&inventory.IsFault == 0 {
		return t.one(item{kind: object, typ: node.Type, frame: f, ref: ref})
	}
	var parts set
	for _, s := range f.fn.fields[ref] {
		class := f.fn.Nodes[s.Value].Class
		if isHidden := s.IsCause && node.Index&inventory.HasCode != 0; isHidden || !mayHoldFault(s, class) {
			continue
		}
		field := item{kind: part, typ: node.Type, name: s.Key}
		if s.IsCause || class == inventory.IsError {
			field.n = isCause
		}
		parts = union(parts, t.partsOf(field, t.eval(f, s.Value)))
	}
	return t.fault(node, parts)
}

func mayHoldFault(s inventory.Store, class inventory.Class) bool {
	return s.IsCode || class != inventory.IsCallable && class != inventory.IsText
}

// box returns values as values of the node's type.
func (t *tracer) box(values set, node *inventory.Node) set {
	isError := node.Index&inventory.IsFault != 0
	return t.each(values, func(self set, it item) set {
		switch {
		case it.typ == node.Type, isError && (it.kind == sentinel || it.kind == doubt):
			return self
		case isError:
			return t.fault(node, t.partsOf(item{kind: part, typ: node.Type, n: isCause}, self))
		case it.kind == part:
			self = set{it.inner}
		}
		return t.one(item{kind: part, typ: node.Type, inner: self[0]})
	})
}

// held returns the values of the fields of an object that are wanted.
func (t *tracer) held(it item, isWanted func(inventory.Store, inventory.Class) bool) set {
	var all set
	if it.frame == nil {
		for _, s := range t.built[it.typ] {
			if isWanted(s.Store, s.in.Nodes[s.Value].Class) {
				all = union(all, t.storedUnder(s.Key, true))
			}
		}
		return all
	}
	for _, s := range it.frame.fn.fields[it.ref] {
		if isWanted(s, it.frame.fn.Nodes[s.Value].Class) {
			all = union(all, t.eval(it.frame, s.Value))
		}
	}
	return all
}

// field returns a field of the structs in owners.
func (t *tracer) field(owners set, field *inventory.Field) set {
	mayBeDecoded := field.Class == inventory.IsText && t.has(owners, opaque) // so it is not taken to be empty
	return t.each(t.contents(owners), func(self set, it item) set {
		switch it.kind {
		case opaque, foreign:
			return t.fieldOfUnknown(self, field)
		case doubt:
			return self
		case status, failure: // a library's error is known only by its status
			if field.Class == inventory.IsNumber && !t.declares(field.Owner) {
				return t.ownStatus(self, it)
			}
		case code: // a library's error, and a map of texts, are known only by their codes
			if field.Class == inventory.IsCode || field.Class == inventory.IsText || field.Key == inventory.EntryValue {
				return self
			}
		}
		switch {
		case it.typ != field.Owner:
		case it.kind == object:
			own := t.held(it, func(s inventory.Store, _ inventory.Class) bool { return s.Key == field.Key })
			if all := union(own, t.storedUnder(field.Key, false)); len(all) > 0 || mayBeDecoded || it.isAmendment() {
				return all
			}
			return t.unset(field)
		case it.kind != part:
		case it.name == field.Key:
			return set{it.inner}
		case it.name == "":
			return t.field(set{it.inner}, field)
		case it.name == presence:
			return t.storedUnder(field.Key, false)
		}
		return nil
	})
}

func (it item) isAmendment() bool {
	return it.ref != 0 && it.frame.fn.Nodes[it.ref].Index&inventory.IsAmendment != 0
}

// fieldOfUnknown returns a field of a struct that is not known. Of its dependencies, it may have any that the program stores there.
func (t *tracer) fieldOfUnknown(owner set, field *inventory.Field) set {
	isDependency := field.Class == inventory.Other || field.Class == inventory.IsCallable
	switch {
	case field.Key == inventory.EntryKey, field.Key == inventory.EntryValue:
		return owner
	case field.IsRouter, field.Owner != "" && !t.declares(field.Owner):
		return t.unset(field)
	case isDependency && len(t.stores[field.Key]) > 0:
		return t.storedUnder(field.Key, true)
	}
	return unknown
}

// unset returns a field that the program is not seen to store in.
func (t *tracer) unset(field *inventory.Field) set {
	switch {
	case field.IsRouter:
		return t.one(item{kind: router, name: field.Key})
	case field.Owner != "" && !t.declares(field.Owner):
		return t.one(item{kind: foreign})
	case field.Struct != "":
		return t.one(item{kind: object, typ: field.Struct, frame: nowhere})
	case field.Class == inventory.IsText:
		return t.one(item{kind: text})
	}
	return nil
}

// nowhere is the frame of a struct without stores.
var nowhere = &frame{frameKey: frameKey{fn: &function{}}}

// contents returns s with each sentinel replaced by what it holds.
func (t *tracer) contents(s set) set {
	for seen := set(nil); t.has(s, sentinel); {
		s = t.each(s, func(self set, it item) set {
			if it.kind != sentinel {
				return self
			} else if it.n != 0 {
				return t.one(item{kind: status, n: it.n})
			} else if slices.Contains(seen, self[0]) {
				return nil
			}
			seen = append(seen, self[0])
			return t.storedUnder(it.name, false)
		})
	}
	return s
}

func (t *tracer) lookup(entries, keys set) set {
	areTexts := len(keys) > 0 && len(t.only(keys, text)) == len(keys)
	return t.each(entries, func(self set, it item) set {
		if it.kind == object {
			listed := t.field(self, &inventory.Field{Key: inventory.EntryKey})
			isOtherText := len(listed) == 1 && t.has(listed, text) && !slices.Contains(keys, listed[0])
			if areTexts && isOtherText || !t.matches(keys, listed) {
				return nil
			}
		}
		return t.field(self, &inventory.Field{Key: inventory.EntryValue})
	})
}
