package engine

import (
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Trace gives a finding the path of the atom a, from where it arises to the leak. The subject names it: "the error".
func (p *Package) Trace(f *Finding, fn *flow.Func, leak flow.Leak, a value.Atom, subject string) {
	hops := fn.Origin(leak.Instr, a)
	if len(hops) == 0 || hops[0].Kind != flow.Yields {
		hops = append(p.Flow.Source(fn, a), hops...)
	}
	if !leak.Copied {
		hops = append(hops, fn.Delivery(leak.Instr, a)...)
	}
	for _, hop := range hops {
		switch hop.Kind {
		case flow.Yields:
			p.Step(f, hop.Instr, "%s comes from %s", subject, hop.Callee)
		case flow.Returns:
			p.Step(f, hop.Instr, "%s returns it", hop.Callee)
		case flow.Carries:
			p.Step(f, hop.Instr, "it is passed to %s", hop.Callee)
		case flow.Sends:
			p.Step(f, hop.Instr, "%s sends it", hop.Callee)
		}
	}
	if _, isCall := leak.Instr.(ssa.CallInstruction); leak.Copied {
		p.Step(f, leak.Instr, "%s is copied into what the client gets", subject)
	} else if !isCall {
		p.Step(f, leak.Instr, "%s is handed to the library, which sends it", subject)
	}
}
