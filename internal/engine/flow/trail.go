package flow

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Hop is one call on a source's way to the response.
type Hop struct {
	Instr  ssa.Instruction
	Callee string
	Kind   HopKind
}

// HopKind says what a call does with the source.
type HopKind int

// The kinds of hop, in the order of a trail.
const (
	Yields  HopKind = iota // it is where the source comes from
	Returns                // it hands on the source that arose inside it
	Carries                // it is given the source, and returns or receives it
	Sends                  // it writes the source, or hands it to what does
)

// maxHops is how many functions a trail enters in each direction. It only shortens what is shown.
const maxHops = 4

// Origin returns the calls that bring the atom a to instr, as far as they stand in this package.
func (fn *Func) Origin(instr ssa.Instruction, a value.Atom) []Hop {
	return fn.origin(instr, a, maxHops)
}

func (fn *Func) origin(instr ssa.Instruction, a value.Atom, budget int) []Hop {
	holds := func(values []*value.Value) bool {
		return slices.ContainsFunc(values, func(v *value.Value) bool { return v.Contains(func(b value.Atom) bool { return isSame(a, b) }) })
	}
	var trail []Hop
	feeders := feedersOf(instr)
	var aside *Call // gives a as well, by a way through memory that the operands do not show
	for _, c := range slices.Backward(fn.callsBefore(instr)) {
		switch {
		case !holds(c.Results), c.isMethod() && convention.Error.Matches(c.Object.Name()):
		case holds(c.Args):
			if feeders[c.Instr] {
				trail = slices.Insert(trail, 0, Hop{c.Instr, c.Callee, Carries})
			}
		case feeders[c.Instr]:
			return append(c.inside(a, budget), trail...)
		case aside == nil:
			aside = c
		}
	}
	if aside != nil {
		return append(aside.inside(a, budget), trail...)
	}
	if a.Kind == value.Param && budget > 0 {
		return append(fn.passedBy(a, budget), trail...)
	}
	return trail
}

// Source returns the call that a is named after, where it has come to fn through memory: a channel, a field, a buffer.
// Of several such calls it is the one in fn's own declaration. It returns nothing where that leaves a doubt.
func (p *Package) Source(fn *Func, a value.Atom) []Hop {
	var near, far []Hop
	for _, other := range p.Funcs {
		for _, c := range other.Calls {
			switch hop := (Hop{c.Instr, c.Callee, Yields}); {
			case c.Callee != a.Name:
			case Outermost(other.SSA) == Outermost(fn.SSA):
				near = append(near, hop)
			default:
				far = append(far, hop)
			}
		}
	}
	if near == nil {
		near = far
	}
	if len(near) != 1 {
		return nil
	}
	return near
}

// feedersOf returns the instructions that the operands of instr are computed from, also through local variables.
func feedersOf(instr ssa.Instruction) map[ssa.Instruction]bool {
	feeders := map[ssa.Instruction]bool{}
	var visit func(ssa.Instruction)
	visit = func(instr ssa.Instruction) {
		if feeders[instr] {
			return
		}
		feeders[instr] = true
		for _, operand := range instr.Operands(nil) {
			if source, ok := (*operand).(ssa.Instruction); ok {
				visit(source)
			}
		}
		switch instr.(type) {
		case *ssa.Alloc, *ssa.MakeMap, *ssa.FieldAddr, *ssa.IndexAddr:
			for _, use := range usesOf(instr.(ssa.Value)) {
				switch use.(type) {
				case *ssa.Store, *ssa.MapUpdate, *ssa.FieldAddr, *ssa.IndexAddr:
					visit(use)
				}
			}
		}
	}
	visit(instr)
	return feeders
}

// callsBefore returns the calls that may have run when instr does, those that must have run last.
func (fn *Func) callsBefore(instr ssa.Instruction) []*Call {
	var may, must []*Call
	for _, c := range fn.Calls {
		switch {
		case precedes(c.Instr, instr):
			must = append(must, c)
		case c.Instr.Pos() < Pos(instr) && rejoins(c.Instr.Block(), instr.Block()):
			may = append(may, c)
		}
	}
	return append(may, must...)
}

// rejoins reports whether control can get from one block to another.
func rejoins(from, to *ssa.BasicBlock) bool {
	reached := []*ssa.BasicBlock{from}
	seen := map[*ssa.BasicBlock]bool{from: true}
	for i := 0; i < len(reached) && !seen[to]; i++ {
		for _, succ := range reached[i].Succs {
			if !seen[succ] {
				seen[succ], reached = true, append(reached, succ)
			}
		}
	}
	return seen[to]
}

func isSame(a, b value.Atom) bool {
	return a.Kind == b.Kind && a.Param == b.Param && a.Name == b.Name
}

// inside returns the trail of a, which c yields, from where it arises in the callee.
func (c *Call) inside(a value.Atom, budget int) []Hop {
	isItsOrigin := func(b value.Atom) bool { return a.Kind == b.Kind && (a.Name == b.Name || a.Name == c.Callee) }
	if c.Local != nil && budget > 0 {
		for _, ret := range c.Local.Returns {
			returned := text(ret.Values).Filter(isItsOrigin).All()
			if len(returned) == 0 {
				continue
			}
			if trail := c.Local.origin(ret.Instr, returned[0], budget-1); trail != nil {
				return append(trail, Hop{c.Instr, c.Callee, Returns})
			}
		}
	}
	return []Hop{{c.Instr, c.Callee, Yields}}
}

// passedBy returns the trail of a source that some caller passes for the parameter a.
func (fn *Func) passedBy(a value.Atom, budget int) []Hop {
	for _, c := range fn.Callers {
		passed := c.Binding.Atom(a).Text().Filter(func(b value.Atom) bool { return isTelling(b) && !b.Has(value.Complaint) })
		if passed != nil {
			return append(c.In.origin(c.Instr, passed.Atoms[0], budget-1), Hop{c.Instr, c.Callee, Carries})
		}
	}
	return nil
}

// Delivery returns the call at instr, which is given the atom a, and those inside it down to the write.
func (fn *Func) Delivery(instr ssa.Instruction, a value.Atom) []Hop {
	var trail []Hop
	for range maxHops {
		i := slices.IndexFunc(fn.Calls, func(c *Call) bool { return c.Instr == instr })
		if i < 0 {
			break
		}
		c := fn.Calls[i]
		trail = append(trail, Hop{instr, c.Callee, Carries})
		if c.Local == nil {
			break
		}
		next := slices.IndexFunc(c.Local.Passes, func(pass Leak) bool {
			return c.Binding.Atom(pass.Atoms[0]).Contains(func(b value.Atom) bool { return isSame(a, b) })
		})
		if next < 0 {
			break
		}
		fn, instr, a = c.Local, c.Local.Passes[next].Instr, c.Local.Passes[next].Atoms[0]
	}
	if len(trail) > 0 {
		trail[len(trail)-1].Kind = Sends
	}
	return trail
}
