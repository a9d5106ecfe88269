package response

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// overruns collects what paths do after an error.
//
// Code that only a failed path reaches was written to follow the error. It is an
// overrun when the failed path falls into code that was written for the paths without one.
type overruns struct {
	candidates []Overrun
	whole      []Overrun         // a complete second response, which nothing can excuse
	afterwards []ssa.Instruction // work that also follows a success, and so was never meant to be prevented
	normal     map[ssa.Instruction]bool
}

func (o *overruns) add(candidate Overrun) {
	if !slices.Contains(o.candidates, candidate) {
		o.candidates = append(o.candidates, candidate)
	}
}

func (o *overruns) markNormal(instr ssa.Instruction) {
	if o.normal == nil {
		o.normal = map[ssa.Instruction]bool{}
	}
	o.normal[instr] = true
}

// confirmed returns the gravest overrun of each error.
func (o *overruns) confirmed() []Overrun {
	slices.SortStableFunc(o.candidates, func(a, b Overrun) int { return cmp.Compare(a.Kind, b.Kind) })
	var found []Overrun
	for _, c := range o.candidates {
		isNew := !slices.ContainsFunc(found, func(other Overrun) bool { return other.Failed == c.Failed })
		if c.Kind == Work && slices.Contains(o.afterwards, c.Reaches) {
			continue
		}
		if isNew && (c.Kind == NextHandler || o.normal[c.Reaches] || slices.Contains(o.whole, c)) {
			found = append(found, c)
		}
	}
	return found
}

// isOpen reports whether p's error is only a status so far, which a shared body may be meant to follow,
// as a health report follows its 503. A refusal is never meant that way.
func (p path) isOpen() bool {
	return !p.has(library.Body, library.End) && !slices.ContainsFunc(p.steps, func(s step) bool {
		return s.Op == library.SetStatus && slices.ContainsFunc(s.Value.Ints(), func(code int) bool { return code == 401 || code == 403 })
	})
}

func (w *walker) noteWork(p path, instr ssa.Instruction) {
	switch call := w.calls[instr]; {
	case p.failed == nil:
		if !p.excused && !p.has(library.Body, library.End, library.Next) {
			w.markNormal(instr)
		}
		if !p.excused && p.has(library.SetStatus, library.Body) && !slices.Contains(w.afterwards, instr) {
			w.afterwards = append(w.afterwards, instr)
		}
	case p.isOpen() && call != nil && call.Signature.Results().Len() > w.types.ErrorResult(call.Signature)+1:
	case p.isOpen() && call != nil && call.Signature.Results().Len() > 1:
		// The result may be the body that goes with the status.
	default:
		w.add(Overrun{p.failed, instr, Work})
	}
}

func (w *walker) noteSteps(p path, instr ssa.Instruction, steps []Step) {
	if p.failed == nil {
		if !p.excused {
			w.markNormal(instr)
		}
		return
	}
	if p.has(library.Body) && includes(steps, library.SetStatus) && includes(steps, library.Body) {
		w.whole = append(w.whole, Overrun{p.failed, instr, SecondResponse})
	}
	completes := w.completesError(p, instr, steps)
	for _, s := range steps {
		switch {
		case s.Op == library.Next:
			// gin's Next does nothing after Abort, and a status alone may be meant for the handler that follows.
			if !p.has(library.Abort) && (!p.isOpen() || !w.isDeliberate(p.failed, instr)) {
				w.add(Overrun{p.failed, instr, NextHandler})
			}
		case completes, s.Op == library.Body && w.isSharedBody(p, instr, s.Value):
		case s.Op == library.SetStatus && (p.has(library.Flush, library.Body, library.End) || succeeds(s)),
			s.Op == library.Body && (!p.isOpen() || s.Value.Only(value.Const) || w.sendsFailedResult(p, instr)):
			w.add(Overrun{p.failed, instr, SecondResponse})
		}
	}
}

// completesError reports whether the steps of instr only give a body to the status that p has sent.
func (w *walker) completesError(p path, instr ssa.Instruction, steps []Step) bool {
	if p.has(library.Body) {
		return false
	}
	// A helper that sets a status on request, ahead of its one body, means the two to go together.
	if !p.has(library.End) && !w.types.IsHandler(w.SSA.Signature) && w.isChosenByCaller(p.failed) {
		return true
	}
	// So does an error that follows a bare status, as after gin's Bind.
	return w.isDeliberate(p.failed, instr) && includes(steps, library.SetStatus) && !slices.ContainsFunc(steps, succeeds)
}

// isSharedBody reports whether one write serves every status, or a form is shown again with that of the failed attempt.
//
//	w.WriteHeader(status)
//	w.Write(body)
func (w *walker) isSharedBody(p path, instr ssa.Instruction, body *value.Value) bool {
	return !p.has(library.Body, library.End) && (isPage(body) || !w.Statuses[p.failed].May(value.Zero) && w.isDeliberate(p.failed, instr))
}

func succeeds(s Step) bool {
	return s.Op == library.SetStatus && s.Value.Only(value.Const) && !MayBeError(s.Value)
}

// sendsFailedResult reports whether instr uses a result of the call whose error p has answered. A health check does that on purpose.
func (w *walker) sendsFailedResult(p path, instr ssa.Instruction) bool {
	if slices.Contains(w.Statuses[p.failed].Ints(), 503) {
		return false
	}
	return slices.ContainsFunc(w.Checks, func(check flow.Check) bool {
		err, ok := check.Err.(*ssa.Extract)
		return ok && check.Failed == p.failed.Block() && uses(instr, err.Tuple, 4)
	})
}

func uses(instr ssa.Instruction, v ssa.Value, depth int) bool {
	return slices.ContainsFunc(instr.Operands(nil), func(operand *ssa.Value) bool {
		source, ok := (*operand).(ssa.Instruction)
		_, isPhi := source.(*ssa.Phi)
		return *operand == v || ok && !isPhi && depth > 0 && uses(source, v, depth-1)
	})
}

// isChosenByCaller reports whether a flag or a number among the parameters decides that instr runs.
func (w *walker) isChosenByCaller(instr ssa.Instruction) bool {
	preds := instr.Block().Preds
	if len(preds) != 1 {
		return false
	}
	branch, ok := preds[0].Instrs[len(preds[0].Instrs)-1].(*ssa.If)
	if !ok {
		return false
	}
	cond := w.condition(branch.Cond)
	_, isParam := cond.value.(*ssa.Parameter)
	return isParam && cond.constant != nilConst
}

// isDeliberate reports whether next can only be reached through first.
func (w *walker) isDeliberate(first, next ssa.Instruction) bool {
	return first.Block().Dominates(next.Block())
}

// asksAboutResponse reports whether the condition v may be the function's way to learn that failed has sent an error.
func (w *walker) asksAboutResponse(v ssa.Value, failed ssa.Instruction, depth int) bool {
	instr, ok := v.(ssa.Instruction)
	if ok && instr == failed || w.types.Is(v.Type(), shape.Writer|shape.Carrier) && depth > 0 {
		return true
	}
	if !ok || depth > 5 {
		return false
	}
	switch instr := instr.(type) {
	case *ssa.Call:
		if call := w.calls[instr]; call != nil && call.Known != nil {
			return call.Known.Result == library.Stopped || slices.ContainsFunc(call.Operands, func(v ssa.Value) bool {
				return w.asksAboutResponse(v, failed, depth+1) && !w.types.Is(v.Type(), shape.Responds)
			})
		} else if call != nil && (w.callees[instr] != nil || len(call.Operands) > 1 && slices.ContainsFunc(call.Operands, func(v ssa.Value) bool { return w.types.Is(v.Type(), shape.Responds) })) {
			return false // a check of its own, which happens to need the context
		}
	case *ssa.FieldAddr:
		if fields := w.types.Fields(instr.X.Type()); instr.Field < len(fields) {
			if known := library.FieldOf(instr.X.Type(), fields[instr.Field].Var.Name()); known != nil && known.Result != library.Opaque {
				return true
			}
			if w.types.Is(fields[instr.Field].Var.Type(), shape.Request) {
				return false
			}
		}
	case *ssa.Alloc: // a variable that was assigned the result, or that the helper was given
		return slices.ContainsFunc(*instr.Referrers(), func(use ssa.Instruction) bool {
			store, ok := use.(*ssa.Store)
			closure, captured := use.(*ssa.MakeClosure)
			return use == failed || ok && store.Addr == instr && w.asksAboutResponse(store.Val, failed, depth+2) ||
				captured && slices.Contains(*closure.Referrers(), failed)
		})
	}
	return slices.ContainsFunc(instr.Operands(nil), func(operand *ssa.Value) bool {
		return *operand != nil && w.asksAboutResponse(*operand, failed, depth+1)
	})
}
