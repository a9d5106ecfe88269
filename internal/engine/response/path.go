package response

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// A path is one way to reach a point in the function. It is never modified in place.
type path struct {
	steps      []Step
	facts      facts
	failed     ssa.Instruction // sent the last error, or else a redirect
	redirected bool            // failed sent a redirect
	excused    bool            // the path tried to respond, or found out that something had
}

func (p path) has(ops ...library.Op) bool { return includes(p.steps, ops...) }

// with returns p after s.
func (p path) with(s Step) path {
	if s.Op == library.SetHeaders {
		if s.Value = relevantHeaders(s.Value); s.Value == nil {
			return p
		}
	}
	if !p.isTooLateFor(s) && !p.repeats(s) {
		p.steps = append(slices.Clip(p.steps), s)
	}
	return p
}

// isTooLateFor reports whether the body that p has sent makes s pointless. A late header is kept, for a message to name.
func (p path) isTooLateFor(s Step) bool {
	switch s.Op {
	case library.Body, library.Flush, library.Unknown, asks:
		return p.has(library.Body)
	case library.SetStatus, library.DefaultType, library.ForceType:
		return p.has(library.Body) && !s.Held
	default:
		return false
	}
}

// repeats reports whether p has taken s already, so that a loop adds its steps once.
func (p path) repeats(s Step) bool {
	if s.Value != nil {
		return slices.ContainsFunc(p.steps, s.equal)
	}
	// Code that cannot be read may undo any step before it.
	return p.has(s.Op) && (s.Op != library.Unknown || p.steps[len(p.steps)-1].Op == s.Op)
}

func (p path) sameEffects(q path) bool {
	return p.failed == q.failed && p.redirected == q.redirected && p.excused == q.excused && slices.EqualFunc(p.steps, q.steps, Step.equal)
}

// Paths multiply at each branch. Those that meet at one point are widened in two stages, which only add
// to what may happen after it. If even that leaves too many, the function is reported as unchecked.
const (
	maxExactPaths  = 48  // then those that have not failed keep only the facts that they share
	maxFailedPaths = 256 // then all do, and they lose the steps that decide nothing
	maxPaths       = 1024
	maxEndings     = 4 * maxPaths // over all of its returns
)

// A pathSet holds the paths that have reached one point.
type pathSet []path

// add adds p, which it may widen, and reports whether the set lacked it.
func (set *pathSet) add(p path) bool {
	crowded := len(*set) >= maxFailedPaths
	if crowded {
		p.steps = decisive(p.steps)
	}
	widens := crowded || len(*set) >= maxExactPaths && p.failed == nil
	for _, q := range *set {
		if !q.sameEffects(p) {
			continue
		}
		if q.facts.within(p.facts) {
			return false
		}
		if widens {
			p.facts = p.facts.without(func(f fact) bool { return !slices.Contains(q.facts, f) })
		}
	}
	*set = append(*set, p)
	return true
}

// decisive returns the steps without the tests of parameters, and without those that the next one overwrites.
func decisive(steps []Step) []Step {
	var kept []Step
	for _, s := range steps {
		if last := len(kept) - 1; last >= 0 && s.overwrites(kept[last]) {
			kept[last] = s
		} else if s.Op != asks {
			kept = append(kept, s)
		}
	}
	return kept
}
