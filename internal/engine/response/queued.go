package response

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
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
			switch {
			case !late.Follows:
			case late.Status == nil:
				p.joinTo(late, func(site ssa.Instruction) bool { return p.leavesBodyFor(site, late.BodySite) })
			case p.answersEveryRecord(dispatcher) && IsProblemType(late.Type.Value):
				p.joinTo(late, p.records)
			}
		}
	}
}

// answersEveryRecord reports whether f writes a body for the framework's recorded errors, and neither holds back nor asks what has been sent:
//
//	c.AbortWithError(404, err) // the handler, which sends the headers
//
//	c.Next() // f
//	c.Header("Content-Type", "application/problem+json")
func (p *Package) answersEveryRecord(f *Func) bool {
	asks := func(c *flow.Call) bool { return c.Known != nil && c.Known.Result == library.Stopped }
	wraps := func(block *ssa.BasicBlock) bool { // c.Writer = &held{c.Writer}
		return slices.ContainsFunc(block.Instrs, func(instr ssa.Instruction) bool {
			store, ok := instr.(*ssa.Store)
			return ok && p.types.Is(store.Val.Type(), shape.Writer)
		})
	}
	return f.ReadsRecorded != nil && !slices.ContainsFunc(f.Calls, asks) && !slices.ContainsFunc(f.SSA.Blocks, wraps)
}

func (p *Package) records(site ssa.Instruction) bool {
	call := p.flow.CallAt(site.Pos())
	return call != nil && call.Known != nil && call.Known.Records != 0
}

// joinTo gives the body of late to each bare error whose site leaves one for it.
func (p *Package) joinTo(late *Response, leavesBody func(site ssa.Instruction) bool) {
	ending := path{steps: slices.DeleteFunc(slices.Clone(late.steps), func(s Step) bool { return s.Op == library.SetStatus })}.trace(nil)
	for _, fn := range p.Funcs {
		for _, r := range fn.Responses {
			isBare := r.Body == nil && r.flushed && IsError(r.Status)
			if !isBare || !leavesBody(r.Site) {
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
		return Uses(write, func(v ssa.Value) bool { return p.fieldAt(v) == p.fieldAt(store.Addr) })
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
