package value

import (
	"slices"
	"strings"
)

// Text returns the atoms of v's text, as fmt would print it.
func (v *Value) Text() *Value { return Of(v.flatten(nil, false)...) }

// Data returns the atoms of v's text, as an encoder would write it.
func (v *Value) Data() *Value { return Of(v.flatten(nil, true)...) }

func (v *Value) flatten(atoms []Atom, encoded bool) []Atom {
	for _, a := range v.All() {
		switch {
		case a.Kind == Zero || a.IsTag():
			continue
		case a.Kind == Const:
			a = Atom{Kind: Literal}
		case a.Has(Text):
		case encoded && (a.Kind == Param || a.Kind == Typed):
			a.Flags |= Text | Encoded
		case a.Kind != Literal && a.Kind != Translated:
			a.Flags |= Text
		}
		atoms = append(atoms, a.Without(Wrapped))
	}
	for _, f := range v.Known() {
		switch {
		case isOfFunc(f.Key):
		case encoded && (f.Key == Message || strings.HasPrefix(f.Key, Hidden)):
		case !encoded && f.Key == Payload:
		default:
			atoms = f.Value.flatten(atoms, encoded || f.Key == JSON)
		}
	}
	return atoms
}

// Encode returns the bytes that encode v.
func (v *Value) Encode() *Value { return Authored.With(JSON, v.Limit(MaxDepth-1)) }

// Complaint returns the error of a parser that was given v. The flags may hold [Presumed].
func (v *Value) Complaint(parser string, flags Flags) *Value {
	flags |= Complaint
	var atoms []Atom
	for _, a := range v.Text().All() {
		switch a.Kind {
		case Literal, Translated:
		case Param:
			atoms = append(atoms, Atom{Kind: Param, Param: a.Param, Name: a.Name, Flags: flags})
		case Request:
			atoms = append(atoms, Atom{Kind: Request, Name: parser, Flags: flags})
		default:
			atoms = append(atoms, Atom{Kind: Unknown, Name: parser, Flags: flags | a.Flags&Outside})
		}
	}
	if len(atoms) == 0 {
		return Of(Atom{Kind: Unknown, Name: parser, Flags: flags | Outside})
	}
	return Of(atoms...)
}

// Derive returns a value that was computed from v: it has v's origin, but none of its text.
func (v *Value) Derive() *Value {
	return v.Text().Map(func(a Atom) (Atom, bool) {
		switch a.Kind {
		case Param:
			return Atom{Kind: Param, Param: a.Param, Name: a.Name, Flags: Text | Derived}, true
		case Request:
			return Atom{Kind: Request}, true
		}
		return Atom{Kind: Unknown, Flags: a.Flags & Outside}, a.Kind != Literal
	})
}

// Trace returns what printing v with %+v adds to its text.
func (v *Value) Trace() *Value {
	var atoms []Atom
	for _, a := range v.All() {
		switch {
		case a.Has(Text | Untraced):
		case a.Has(Traced), a.Kind == Failure && !a.Has(Complaint), a.Kind == Delegated:
			atoms = append(atoms, Atom{Kind: Stack, Name: "%+v"})
		case a.Kind == Param && !a.Has(Complaint):
			atoms = append(atoms, a.With(Verbose))
		}
	}
	return Of(atoms...)
}

// Wrap returns v as seen through an error that wraps it.
func (v *Value) Wrap(flags Flags) *Value {
	return v.Map(func(a Atom) (Atom, bool) {
		if a.IsError() || a.Kind == Param {
			a = a.Without(Traced | Untraced).With(Wrapped | flags)
		}
		return a, a.Kind != Zero
	})
}

// Publish marks what v contains as copied into a public field by the instruction site.
func (v *Value) Publish(site int32) *Value {
	return v.Map(func(a Atom) (Atom, bool) {
		if a.Site == 0 && (a.IsSource() || a.Kind == Param) {
			a.Flags |= Public
			a.Site = site
		}
		return a, true
	}).mapFields(func(f Field) *Value {
		if strings.HasPrefix(f.Key, Hidden) {
			return f.Value
		}
		return f.Value.Publish(site)
	})
}

// IsComposed reports whether v is text that was put together from the author's words and run-time data.
func (v *Value) IsComposed() bool {
	return v.May(Literal) && slices.ContainsFunc(v.Atoms, func(a Atom) bool { return a.Kind == Unknown && a.Has(Text) })
}
