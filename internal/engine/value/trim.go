package value

import "slices"

// maxSize is the number of atoms and fields from which a value is trimmed.
// An error response is far smaller. Data models and syntax trees are not, and copying them would cost the most.
const maxSize = 200

// Trim returns v if it is small, and otherwise v without the deepest of its fields that no rule asks about.
func (v *Value) Trim() *Value {
	for depth := MaxDepth - 2; len(v.Known()) > 0 && v.room(maxSize) < 0; depth-- {
		if depth < 0 {
			return Of(slices.Clone(v.Atoms)...).Plus(Atom{Kind: Unknown})
		}
		v = v.prune(depth)
	}
	return v
}

// room returns what v leaves of a budget of atoms and fields. It stops counting below zero.
func (v *Value) room(budget int) int {
	budget -= len(v.All()) + len(v.Known())
	for _, f := range v.Known() {
		if budget < 0 {
			break
		}
		budget = f.Value.room(budget)
	}
	return budget
}

// prune forgets the fields more than depth levels down that hold only plain data.
func (v *Value) prune(depth int) *Value {
	v = v.mapFields(func(f Field) *Value { return f.Value.prune(depth - 1) })
	isPlain := func(f Field) bool { return !f.Value.Contains(Atom.isNotable) }
	if depth > 0 || !slices.ContainsFunc(v.Known(), isPlain) {
		return v
	}
	return (&Value{v.Atoms, slices.DeleteFunc(slices.Clone(v.Fields), isPlain)}).Plus(Atom{Kind: Unknown})
}

func (a Atom) isNotable() bool {
	return a.IsSource() || a.Has(AsError|Public) || a.Kind == Writer || a.Kind == App
}
