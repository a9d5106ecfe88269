package value

import "hash/maphash"

// A Growth tells when a loop or a recursion has reached its fixed point.
//
// Widening can make values differ from one round to the next for ever. But only so many atoms can stand at so many
// places, so a round that puts no atom at a new place is the last one that is needed.
type Growth[Slot comparable] struct {
	seen map[sighting[Slot]]struct{}
}

type sighting[Slot comparable] struct {
	slot Slot
	path uint64
	atom Atom
}

var pathSeed = maphash.MakeSeed()

// Add notes what a slot holds, and reports whether any of the atoms that count is new there.
func (g *Growth[Slot]) Add(slot Slot, v *Value, counts func(Atom) bool) bool {
	if g.seen == nil {
		g.seen = map[sighting[Slot]]struct{}{}
	}
	before := len(g.seen)
	g.add(slot, 0, v, counts)
	return len(g.seen) > before
}

func (g *Growth[Slot]) add(slot Slot, path uint64, v *Value, counts func(Atom) bool) {
	for _, a := range v.All() {
		if counts(a) {
			a.Site = 0
			g.seen[sighting[Slot]{slot, path, a}] = struct{}{}
		}
	}
	for _, f := range v.Known() {
		g.add(slot, path*31+maphash.String(pathSeed, f.Key), f.Value, counts)
	}
}
