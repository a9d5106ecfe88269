package value

import (
	"slices"
	"strings"
)

// Past these bounds a value is widened, which keeps every summary small.
// It loses its structure and the names of its constants, but no source, and no parameter that may hold one.
const (
	MaxDepth  = 5
	maxFields = 48
	maxConsts = 64
	maxParams = 16 // paths below one parameter
	maxNames  = 4  // for atoms that differ only in the name shown in a message
	// maxSize counts atoms and fields. An error response is far smaller.
	// Data models and syntax trees are not, and copying them would cost the most.
	maxSize = 200
)

// bound widens each run of sorted atoms that differ only in their names.
func bound(atoms []Atom) []Atom {
	if len(atoms) <= maxNames {
		return atoms
	}
	kept := atoms[:0]
	var widened []Atom
	for len(atoms) > 0 {
		first, n := atoms[0], 1
		for n < len(atoms) && atoms[n].unnamed() == first.unnamed() {
			n++
		}
		run := atoms[:n]
		atoms = atoms[n:]
		switch first.Kind {
		case Const:
			if n > maxConsts {
				run, widened = run[:maxConsts], append(widened, Atom{Kind: Unknown})
			}
		case Param:
			if n > maxParams {
				run, widened = nil, append(widened, Atom{Kind: Unknown}, ancestor(first, run[n-1]))
			}
		case Failure, Made, Sent, Stack, Unknown, Request:
			run = run[:min(n, maxNames)]
		default:
		}
		kept = append(kept, run...)
	}
	if widened == nil {
		return kept
	}
	kept = append(kept, widened...)
	slices.SortFunc(kept, compare)
	return slices.Compact(kept)
}

func (a Atom) unnamed() Atom { a.Name = ""; return a }

// ancestor returns the text of what holds two paths below a parameter: p.a for p.a.x and p.a.y.
func ancestor(a, b Atom) Atom {
	for !strings.HasPrefix(b.Name+pathSeparator, a.Name+pathSeparator) {
		a.Name = a.Name[:strings.LastIndex(a.Name, pathSeparator)]
	}
	return a.With(Text)
}

// Limit folds what lies more than depth fields below v.
func (v *Value) Limit(depth int) *Value {
	return v.fold(depth, func(Field) bool { return true })
}

// Trim returns v if it is small. Otherwise it folds the deepest fields first, and those that hold a source last.
func (v *Value) Trim() *Value {
	for depth := MaxDepth - 2; len(v.Known()) > 0 && v.room(maxSize) < 0; depth-- {
		if depth < 0 {
			return v.Limit(0)
		}
		v = v.fold(depth, func(f Field) bool { return !f.Value.Contains(Atom.isNotable) })
	}
	return v
}

// fold moves the chosen fields from depth downwards into their owners.
// Only text survives: an error or a parameter would be mistaken for its owner.
func (v *Value) fold(depth int, chosen func(Field) bool) *Value {
	if len(v.Known()) == 0 {
		return v
	}
	var kept, folded []Field
	if depth <= 0 {
		for _, f := range v.Fields {
			if chosen(f) {
				folded = append(folded, f)
			} else {
				kept = append(kept, f)
			}
		}
	}
	if folded != nil {
		text := (&Value{Fields: folded}).Data().Filter(Atom.MayLeak)
		v = build(slices.Concat(v.Atoms, text.All(), Any.Atoms), kept)
	}
	return v.mapFields(func(f Field) *Value { return f.Value.fold(depth-1, chosen) })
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

func (a Atom) isNotable() bool {
	isResponse := a.Kind == Writer || a.Kind == App
	return isResponse || a.IsSource() || a.Has(AsError|Public)
}
