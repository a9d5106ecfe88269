package trace

import "slices"

// isUnmade reports whether only code that cannot run makes the type, as with a mock outside the test files.
func (p *program) isUnmade(named string) bool {
	isUnmade, ok := p.unmade[named]
	if !ok {
		isUnmade = !p.mayBeMade(named, map[*function]bool{})
		p.unmade[named] = isUnmade
	}
	return isUnmade
}

// mayBeMade is true of a type that nothing is seen to make, since reflection may.
func (p *program) mayBeMade(named string, seen map[*function]bool) bool {
	return len(p.makers[named]) == 0 || slices.ContainsFunc(p.makers[named], func(fn *function) bool { return p.mayRun(fn, seen) })
}

// mayRun reports whether fn is a start of the program, a method of a type that may be made, or is used by what may run.
func (p *program) mayRun(fn *function, seen map[*function]bool) bool {
	if seen[fn] {
		return false
	}
	seen[fn] = true
	isStart := fn.IsMain || fn.IsInit || fn.wires
	isMethodOfMade := fn.receiver != "" && p.mayBeMade(fn.receiver, seen)
	return isStart || isMethodOfMade || slices.ContainsFunc(slices.Concat(fn.callers, fn.closures), func(u use) bool { return p.mayRun(u.in, seen) })
}
