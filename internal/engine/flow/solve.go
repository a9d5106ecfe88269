package flow

import (
	"fmt"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/value"
)

// maxRounds is how often a function is interpreted before it is reported as unchecked. Real recursion settles in a few rounds.
const maxRounds = 200

// progress is how far the analysis of one function has come.
type progress struct {
	rounds    int
	queued    bool
	skipped   bool
	saturated bool    // its values have been widened
	readers   []*Func // those that have used its summary since it last grew
	growth    value.Growth[part]
}

// tracks reports whether a new atom is worth another round. In a widened value all else only shifts about.
func (p *progress) tracks(a value.Atom) bool {
	if p.saturated {
		return a.IsSource() || a.Kind == value.Param && a.Name == ""
	}
	return true
}

// solve interprets callees before their callers, and repeats the members of a cycle until they settle.
func (p *Package) solve() {
	for _, fn := range p.Funcs {
		if fn.rounds == 0 {
			p.interpret(fn)
		}
	}
	for len(p.stale) > 0 {
		fn := p.stale[0]
		p.stale = p.stale[1:]
		fn.queued = false
		if fn.rounds == maxRounds {
			p.skip(fn, fmt.Sprintf("its recursion did not settle in %d rounds", maxRounds))
		}
		if !fn.skipped {
			p.interpret(fn)
		}
	}
}

// revisit has fn interpreted again, since something that it depends on has changed.
func (p *Package) revisit(fn *Func) {
	if !fn.queued && fn.rounds > 0 {
		fn.queued = true
		p.stale = append(p.stale, fn)
	}
}

// summaryFor returns fn's summary so far, and has reader interpreted again if it grows.
func (p *Package) summaryFor(reader, fn *Func) *Summary {
	if fn.rounds == 0 {
		p.interpret(fn)
	}
	if n := len(fn.readers); n == 0 || fn.readers[n-1] != reader {
		fn.readers = append(fn.readers, reader)
	}
	return fn.Summary
}

func (p *Package) interpret(fn *Func) {
	defer func() {
		if cause := recover(); cause != nil {
			p.skip(fn, fmt.Sprintf("the analysis panicked: %v", cause))
			fn.Record, fn.Summary = Record{}, nil
		}
	}()
	fn.rounds++
	if fn.Summary == nil {
		fn.Summary = &Summary{}
	}
	frame := newFrame(p, fn)
	summary := frame.run()
	if slices.ContainsFunc(fn.SSA.Blocks, func(block *ssa.BasicBlock) bool { return emptySide(block) >= 0 }) {
		filled := newFrame(p, fn)
		filled.hasOperands = true
		summary.WithOperands = filled.run()
	}
	fn.Record, fn.Summary = frame.Record, summary
	if len(fn.readers) > 0 && summary.grow(&fn.growth, fn.tracks) {
		for _, reader := range fn.readers {
			p.revisit(reader)
		}
		fn.readers = nil
	}
}

// Skipped is a function that could not be checked, because it is past a limit or the analysis panicked.
type Skipped struct {
	Pos      token.Pos
	Function string
	Reason   string
}

func (p *Package) skip(fn *Func, reason string) {
	if !fn.skipped {
		fn.skipped = true
		p.Skipped = append(p.Skipped, Skipped{Pos: fn.SSA.Pos(), Function: fn.Name, Reason: reason})
	}
}
