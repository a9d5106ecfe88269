package response

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// joinQueued completes the errors whose handler sends the status, and leaves the body in a field for its dispatcher.
// The two meet through a function value, so it is the field that ties them:
//
//	w.WriteHeader(404)                   // the handler
//	v.problems = append(v.problems, p)
//
//	next.ServeHTTP(w, r)                 // the dispatcher
//	json.NewEncoder(w).Encode(v.problems[0])
func (p *Package) joinQueued() {
	for _, dispatcher := range p.Funcs {
		for _, late := range dispatcher.Responses {
			if late.Follows && late.Status == nil {
				p.joinTo(late)
			}
		}
	}
}

func (p *Package) joinTo(late *Response) {
	ending := path{steps: late.steps}.trace(nil)
	for _, fn := range p.Funcs {
		for _, r := range fn.Responses {
			isBare := r.Body == nil && r.flushed && IsError(r.Status)
			if !isBare || !p.leavesBodyFor(r.Site, late.BodySite) {
				continue
			}
			var steps []Step
			for _, s := range ending.Steps {
				if s.Op == library.Body {
					s.site, s.from = r.Site, &ending
				}
				if steps = append(steps, s); s.Op == library.Next {
					steps = append(steps, r.steps...)
				}
			}
			fn.Responses = append(fn.Responses, replay(steps))
		}
	}
}

// leavesBodyFor reports whether the block of status assigns a field that write sends.
func (p *Package) leavesBodyFor(status, write ssa.Instruction) bool {
	return slices.ContainsFunc(status.Block().Instrs, func(instr ssa.Instruction) bool {
		store, ok := instr.(*ssa.Store)
		if !ok || p.fieldAt(store.Addr) == nil {
			return false
		}
		return uses(write, func(v ssa.Value) bool { return p.fieldAt(v) == p.fieldAt(store.Addr) })
	})
}

func (p *Package) fieldAt(v ssa.Value) *types.Var {
	if addr, ok := v.(*ssa.FieldAddr); ok {
		if fields := p.types.Fields(addr.X.Type()); addr.Field < len(fields) {
			return fields[addr.Field].Var
		}
	}
	return nil
}
