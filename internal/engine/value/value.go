// Package value describes what a Go value may be made of.
//
// A [Value] is a set of atoms plus what is known of its fields. Pointers are
// transparent. Values are immutable and serialisable, and nil is the empty value.
// Inside a summary, [Param] atoms stand for the arguments until [Value.Bind] fills them in.
package value

import (
	"slices"
	"strconv"
	"strings"
)

// A Value is what a Go value may be made of.
type Value struct {
	Atoms  []Atom  // sorted
	Fields []Field // sorted; a key that is not listed is read from the atoms
}

// A Field is a struct field, map entry or element.
type Field struct {
	Key   string
	Value *Value
}

// The key of an encoded field or map entry is its name on the wire. These keys and prefixes are special.
const (
	Elements = "\x01*"       // any element or entry
	Result   = "\x01result"  // the error that a function returns
	Yield    = "\x01yield"   // the text that a function returns
	Answer   = "\x01answer"  // the body that a handler returns, for its adapter to send
	Reply    = "\x01reply"   // what a value sends when it writes itself
	Applies  = "\x01applies" // what a function stores in its first argument
	Applied  = "\x01applied" // what such functions stored in this value
	Captured = "\x01funcs"   // the functions that a closure holds

	Written = "\x02written" // what was written to a buffer
	Message = "\x02text"    // the result of the Error or String method
	Payload = "\x02payload" // what is encoded for a value that has a Message
	JSON    = "\x02json"    // the value that these bytes encode

	Hidden   = "\x03" // prefix of a field that is not encoded
	Embedded = "\x04" // prefix of a field whose members are promoted
	Index    = "\x05" // prefix of an element's index
	symbolic = "\x06" // prefix of the parameter that holds the key
)

// IsMember reports whether key names an encoded field or a map entry.
func IsMember(key string) bool { return key == "" || key[0] > symbolic[0] }

func isView(key string) bool     { return strings.HasPrefix(key, "\x02") }
func isSymbolic(key string) bool { return strings.HasPrefix(key, symbolic) }
func isCatchAll(key string) bool { return key == Elements || key == Applied || isSymbolic(key) }
func isOfFunc(key string) bool {
	return slices.Contains([]string{Result, Yield, Answer, Reply, Applies, Captured}, key)
}
func isPromoted(key string) bool {
	return key == Payload || key == Applied || strings.HasPrefix(key, Embedded)
}
func isElement(key string) bool {
	isEntry := IsMember(key) || isSymbolic(key)
	return isEntry || key == Elements || strings.HasPrefix(key, Index)
}

// Common values.
var (
	Nil      = Of(Atom{Kind: Zero})
	Any      = Of(Atom{Kind: Unknown})
	Loaded   = Of(Atom{Kind: Unknown, Flags: Outside})
	Authored = Of(Atom{Kind: Literal})
	Input    = Of(Atom{Kind: Request})
)

// Of returns the value made of the atoms. It keeps the slice.
func Of(atoms ...Atom) *Value { return build(atoms, nil) }

// Constant returns the value of a constant, given as text.
func Constant(text string) *Value { return Of(Atom{Kind: Const, Name: text}) }

func build(atoms []Atom, fields []Field) *Value {
	if len(atoms) == 0 && len(fields) == 0 {
		return nil
	}
	if len(atoms) > 1 {
		slices.SortFunc(atoms, compare)
		atoms = slices.Compact(atoms)
	}
	return &Value{Atoms: bound(atoms), Fields: fields}
}

// All returns v's own atoms, not those of its fields.
func (v *Value) All() []Atom {
	if v == nil {
		return nil
	}
	return v.Atoms
}

// Known returns the fields of v that are listed.
func (v *Value) Known() []Field {
	if v == nil {
		return nil
	}
	return v.Fields
}

// Find returns v's first atom of a kind.
func (v *Value) Find(kind Kind) (Atom, bool) {
	for _, a := range v.All() {
		if a.Kind == kind {
			return a, true
		}
	}
	return Atom{}, false
}

// May reports whether v has an atom of the kind.
func (v *Value) May(kind Kind) bool {
	_, ok := v.Find(kind)
	return ok
}

// Only reports whether v's content is of one kind.
func (v *Value) Only(kind Kind) bool {
	return v.May(kind) && !slices.ContainsFunc(v.Atoms, func(a Atom) bool { return a.Kind != kind && !a.IsTag() })
}

// Names returns the names of v's atoms of a kind.
func (v *Value) Names(kind Kind) []string {
	var names []string
	for _, a := range v.All() {
		if a.Kind == kind && !slices.Contains(names, a.Name) {
			names = append(names, a.Name)
		}
	}
	return names
}

// Const returns the one constant that v is.
func (v *Value) Const() (string, bool) {
	if names := v.Names(Const); len(names) == 1 && v.Only(Const) {
		return names[0], true
	}
	return "", false
}

// Ints returns the integer constants that v may be.
func (v *Value) Ints() []int {
	var ints []int
	for _, name := range v.Names(Const) {
		if n, err := strconv.Atoi(name); err == nil {
			ints = append(ints, n)
		}
	}
	return ints
}

// Within reports whether v may be some integer constants, and all of them lie from low to high.
func (v *Value) Within(low, high int) bool {
	ints := v.Ints()
	return len(ints) > 0 && slices.Min(ints) >= low && slices.Max(ints) <= high
}

// Has reports whether one of v's own atoms satisfies f.
func (v *Value) Has(f func(Atom) bool) bool { return slices.ContainsFunc(v.All(), f) }

// Flat returns v's own atoms without its fields.
func (v *Value) Flat() *Value {
	if len(v.All()) == 0 {
		return nil
	}
	return &Value{Atoms: v.Atoms}
}

// AsKey returns the field key that v selects when it is used as a map key.
func (v *Value) AsKey() string {
	if text, ok := v.Const(); ok && IsMember(text) {
		return text
	}
	if atoms := v.All(); len(atoms) == 1 && atoms[0] == (Atom{Kind: Param, Param: atoms[0].Param}) {
		return symbolic + strconv.Itoa(int(atoms[0].Param))
	}
	return Elements
}

// Equal reports whether two values are the same.
func Equal(a, b *Value) bool {
	return a == b || slices.Equal(a.All(), b.All()) &&
		slices.EqualFunc(a.Known(), b.Known(), func(x, y Field) bool { return x.Key == y.Key && Equal(x.Value, y.Value) })
}

// Join returns the value that may be either a or b.
func Join(a, b *Value) *Value {
	switch {
	case a == nil:
		return b
	case b == nil || Equal(a, b):
		return a
	}
	atoms := union(a.Atoms, b.Atoms)
	if a.Fields == nil && b.Fields == nil {
		if slices.Equal(atoms, a.Atoms) {
			return a
		}
		return &Value{Atoms: atoms}
	}
	fields := make([]Field, 0, max(len(a.Fields), len(b.Fields)))
	for _, f := range a.Fields {
		fields = append(fields, Field{f.Key, Join(f.Value, b.own(f.Key))})
	}
	for _, f := range b.Fields {
		if at, found := search(fields, f.Key); !found {
			fields = slices.Insert(fields, at, Field{f.Key, Join(a.own(f.Key), f.Value)})
		}
	}
	return &Value{atoms, fields}
}

// union merges two sorted sets. It returns one of them if that holds the other.
func union(a, b []Atom) []Atom {
	if len(a) < len(b) {
		a, b = b, a
	}
	var merged []Atom
	rest := a
	for _, atom := range b {
		at, found := slices.BinarySearchFunc(rest, atom, compare)
		if found {
			continue
		}
		if merged == nil {
			merged = make([]Atom, 0, len(a)+len(b))
		}
		merged, rest = append(append(merged, rest[:at]...), atom), rest[at:]
	}
	if merged == nil {
		return a
	}
	return bound(append(merged, rest...))
}

// Plus returns v with more atoms, which do not affect its listed fields.
func (v *Value) Plus(atoms ...Atom) *Value { return build(slices.Concat(v.All(), atoms), v.Known()) }

// Map returns v with each of its own atoms replaced by f's result, or dropped.
func (v *Value) Map(f func(Atom) (Atom, bool)) *Value {
	for i, a := range v.All() {
		b, keep := f(a)
		if keep && a == b {
			continue
		}
		atoms := slices.Clone(v.Atoms[:i:i])
		if keep {
			atoms = append(atoms, b)
		}
		for _, a := range v.Atoms[i+1:] {
			if b, keep := f(a); keep {
				atoms = append(atoms, b)
			}
		}
		return build(atoms, v.Fields)
	}
	return v
}

// Filter returns v with only the own atoms that keep accepts.
func (v *Value) Filter(keep func(Atom) bool) *Value {
	return v.Map(func(a Atom) (Atom, bool) { return a, keep(a) })
}

// MapDeep is like Map, for the atoms of v and of its fields at any depth.
func (v *Value) MapDeep(f func(Atom) (Atom, bool)) *Value {
	return v.Map(f).mapFields(func(field Field) *Value { return field.Value.MapDeep(f) })
}

func (v *Value) mapFields(f func(Field) *Value) *Value {
	var fields []Field
	for i, field := range v.Known() {
		mapped := f(field)
		if mapped != field.Value && fields == nil {
			fields = slices.Clone(v.Fields)
		}
		if fields != nil {
			fields[i].Value = mapped
		}
	}
	if fields == nil {
		return v
	}
	return &Value{v.Atoms, fields}
}

// Contains reports whether an atom of v, at any depth, satisfies f.
func (v *Value) Contains(f func(Atom) bool) bool {
	return slices.ContainsFunc(v.All(), f) || slices.ContainsFunc(v.Known(), func(field Field) bool { return field.Value.Contains(f) })
}

// HasParams reports whether v depends on the function's parameters.
func (v *Value) HasParams() bool { return v.Contains(func(a Atom) bool { return a.Kind == Param }) }
