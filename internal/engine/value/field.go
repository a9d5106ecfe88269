package value

import (
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/convention"
)

func search(fields []Field, key string) (int, bool) {
	return slices.BinarySearchFunc(fields, key, func(f Field, key string) int { return strings.Compare(f.Key, key) })
}

// Listed returns the field key, if something was stored there.
func (v *Value) Listed(key string) (*Value, bool) {
	if at, found := search(v.Known(), key); found {
		return v.Fields[at].Value, true
	}
	return nil, false
}

// own returns the field key without what the catch-all keys add to it.
func (v *Value) own(key string) *Value {
	if listed, ok := v.Listed(key); ok {
		return listed
	}
	if len(v.All()) == 1 {
		if a, ok := v.Atoms[0].project(key); ok && a == v.Atoms[0] && v.Fields == nil {
			return v
		}
	}
	var atoms []Atom
	for _, a := range v.All() {
		part, ok := a.project(key)
		if ok {
			atoms = append(atoms, part)
		}
		if isWidened := part.Has(Text) && !a.Has(Text); isWidened {
			atoms = append(atoms, Atom{Kind: Unknown})
		}
	}
	return Of(atoms...)
}

// Field returns what reading the field key of v yields.
func (v *Value) Field(key string) *Value {
	if isSymbolic(key) {
		key = Elements
	}
	result := v.own(key)
	if key == Elements && result.Only(Zero) && v.isWrittenOut() {
		result = nil
	}
	for _, f := range v.Known() {
		switch {
		case f.Key == key:
		case f.Key == Payload && !isView(key):
			result = Join(result, f.Value.Field(key))
		case f.Key == Applied:
			if stored, ok := f.Value.Listed(key); ok {
				result = Join(result, stored)
			} else if f.Value.May(Param) && !isCatchAll(key) { // the caller's options may set it
				result = Join(result, f.Value.own(key))
			}
		case f.Key == JSON && !isView(key), f.Key == Written && key == Elements:
			result = Join(result, (&Value{Fields: []Field{f}}).Text())
		case overlap(key, f.Key):
			result = Join(result, f.Value)
		}
	}
	return result
}

// isWrittenOut reports whether v lists its elements one by one: []T{a, b}.
func (v *Value) isWrittenOut() bool {
	_, hasOthers := v.Listed(Elements)
	return len(v.Known()) > 0 && !hasOthers
}

// overlap reports whether reading one key may yield what was stored under another: m[k] = x, then m["a"].
func overlap(read, stored string) bool {
	isAny := read == Elements || stored == Elements || isSymbolic(stored)
	return isAny && isElement(read) && isElement(stored)
}

// At follows a path of field keys.
func (v *Value) At(path []string) *Value {
	for _, key := range path {
		v = v.Field(key)
	}
	return v
}

// Stored returns what was assigned at path, without what other keys add to a read of it.
func (v *Value) Stored(path []string) *Value {
	for _, key := range path {
		if _, listed := v.Listed(key); !listed && isCatchAll(key) {
			return nil
		}
		v = v.own(key)
	}
	return v
}

// With returns v with the field key replaced.
func (v *Value) With(key string, field *Value) *Value {
	at, found := search(v.Known(), key)
	isFull := !found && len(v.Known()) >= maxFields
	if isFull && isElement(key) && key != Elements {
		return v.Store([]string{Elements}, field)
	}
	fields := slices.Clone(v.Known())
	if found {
		fields[at].Value = field
	} else {
		fields = slices.Insert(fields, at, Field{key, field})
	}
	return &Value{v.All(), fields}
}

// Store returns v after stored was assigned at path. A key that stands for many places gains it and loses nothing.
func (v *Value) Store(path []string, stored *Value) *Value {
	return v.store(path, stored.Limit(max(MaxDepth-len(path), 0)), false)
}

func (v *Value) store(path []string, stored *Value, weak bool) *Value {
	if len(path) == 0 {
		if weak {
			return Join(v, stored)
		}
		return stored
	}
	key := path[0]
	old := v.own(key)
	if key == Elements || key == Applied {
		weak = true
		if _, listed := v.Listed(key); !listed && (key == Applied || old.Only(Zero)) {
			old = nil
		}
	}
	return v.With(key, old.store(path[1:], stored, weak || key == Written))
}

// Members returns the encoded fields and map entries that were set, those of embedded structs included.
func (v *Value) Members() []Field {
	var members []Field
	for _, f := range v.Known() {
		switch {
		case IsMember(f.Key):
			members = append(members, f)
		case isPromoted(f.Key):
			members = append(members, f.Value.Members()...)
		}
	}
	return members
}

// Member returns the encoded field or entry name, in any letter case.
func (v *Value) Member(name string) (*Value, bool) {
	var result *Value
	found := false
	for _, f := range v.Members() {
		if strings.EqualFold(f.Key, name) {
			result, found = Join(result, f.Value), true
		}
	}
	return result, found
}

// IsOpen reports whether v may have members that are not listed.
func (v *Value) IsOpen() bool {
	for _, f := range v.Known() {
		if isCatchAll(f.Key) {
			return true
		}
		if (f.Key == Payload || strings.HasPrefix(f.Key, Embedded)) && f.Value.IsOpen() {
			return true
		}
	}
	return slices.ContainsFunc(v.All(), func(a Atom) bool { return a.Kind != Zero && a.Kind != Typed && !a.IsTag() })
}

// Document returns the value that the bytes v encode, or nil.
func (v *Value) Document() *Value {
	document, _ := v.Listed(JSON)
	if written, ok := v.Listed(Written); ok {
		document = Join(document, written.Document())
	}
	return document
}

// Status returns the HTTP status that the error or problem v carries, or nil.
func (v *Value) Status() *Value {
	if reply, ok := v.Listed(Reply); ok {
		return reply.Status()
	}
	var status *Value
	for _, f := range v.Known() {
		switch {
		case isPromoted(f.Key):
			status = Join(status, f.Value.Status())
		case f.holdsStatus():
			status = Join(status, f.Value.Filter(func(a Atom) bool { return a.Kind != Zero && a.Kind != Literal }))
		}
	}
	return status
}

// holdsStatus reports whether f is Status: 404, Status: param or Code: 404. Code: param may be any code.
func (f Field) holdsStatus() bool {
	name := strings.TrimPrefix(f.Key, Hidden)
	isStatus := convention.StatusCode.Matches(name)
	if !isStatus && !convention.CodeField.Matches(name) {
		return false
	}
	if len(f.Value.Ints()) > 0 {
		return f.Value.Within(100, 599)
	}
	return f.Value.May(Param) && (isStatus || !strings.EqualFold(name, "code"))
}

// Elems returns the elements of a slice that was written out in full, such as variadic arguments.
func (v *Value) Elems() (elems []*Value, ok bool) {
	if !v.Only(Zero) {
		return nil, false
	}
	for _, f := range v.Known() {
		if !strings.HasPrefix(f.Key, Index) {
			return nil, false
		}
		elems = append(elems, f.Value)
	}
	return elems, true
}

// IndexKey returns the key of element i. Keys sort in the order of their indexes.
func IndexKey(i int) string { return Index + string(rune(' '+i)) }
