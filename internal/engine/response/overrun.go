package response

import (
	"cmp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// An Overrun is an error response after which the function goes on.
type Overrun struct {
	Failed     ssa.Instruction // sends the error
	Reaches    ssa.Instruction
	Kind       OverrunKind
	IsRedirect bool // it is no error, but a redirect that only some requests get
	IsRepeat   bool // the second response was written for this failure, so no return is missing before it
}

func (o Overrun) sharesError(other Overrun) bool { return o.Failed == other.Failed }

// OverrunKind says what a function goes on to do.
type OverrunKind int

// The kinds of overrun, the gravest first.
const (
	NextHandler OverrunKind = iota
	Work
	SecondResponse
)

// overruns collects what failed paths reach, and what the others do, to compare the two when the walk is over.
type overruns struct {
	suspects   []suspect
	normal     map[ssa.Instruction]bool // reached without a failure
	afterwards map[ssa.Instruction]bool // work that also follows a success, and so was never meant to be prevented
}

// A suspect is an overrun, unless only failed paths reach its code: that was written to follow the error.
type suspect struct {
	Overrun
	certain bool // it is wrong even then
}

func (o *overruns) suspect(p path, reaches ssa.Instruction, kind OverrunKind, certain bool) {
	if s := (suspect{Overrun{Failed: p.sender(), Reaches: reaches, Kind: kind, IsRedirect: p.redirected}, certain && !p.redirected}); !slices.Contains(o.suspects, s) {
		o.suspects = append(o.suspects, s)
	}
}

// sender returns the instruction that sent p's error. That is a later one where the status is only noted:
//
//	render.Status(r, 404)
//	render.JSON(w, r, problem)
func (p path) sender() ssa.Instruction {
	start := slices.IndexFunc(p.steps, func(s Step) bool { return s.site == p.failed })
	if start < 0 {
		return p.failed
	}
	for _, s := range p.steps[start:] {
		if s.Op == library.Flush || s.Op == library.Body {
			if !s.Held && s.site.Block() == p.failed.Block() {
				return s.site
			}
			break
		}
	}
	return p.failed
}

// confirmed returns the gravest overrun of each error.
func (o *overruns) confirmed() []Overrun {
	slices.SortStableFunc(o.suspects, func(a, b suspect) int { return cmp.Compare(a.Kind, b.Kind) })
	var found []Overrun
	for _, s := range o.suspects {
		isMeant := !o.normal[s.Reaches] || s.Kind == Work && o.afterwards[s.Reaches]
		isNew := !slices.ContainsFunc(found, s.sharesError)
		if isNew && (s.certain || !isMeant) {
			s.IsRepeat = s.Kind == SecondResponse && isMeant
			found = append(found, s.Overrun)
		}
	}
	// An error that only repeats another shares its missing return.
	return slices.DeleteFunc(slices.Clone(found), func(first Overrun) bool {
		return slices.ContainsFunc(found, func(last Overrun) bool { return last != first && o.repeats(first.Failed, last.Failed) })
	})
}

// repeats reports whether the second error is only sent on the paths that have sent the first.
func (o *overruns) repeats(first, second ssa.Instruction) bool {
	return !o.normal[second] && slices.ContainsFunc(o.suspects, func(s suspect) bool { return s.Failed == first && s.Reaches == second })
}

// noteWork notes that p reaches an instruction which does work.
func (w *walker) noteWork(p path, instr ssa.Instruction) {
	switch {
	case p.failed != nil:
		if mayFetchBody := p.awaitsBody() && w.yieldsData(w.calls[instr]); !mayFetchBody && !w.isInFailedBranch(p, instr) {
			w.suspect(p, instr, Work, false)
		}
	case !p.excused:
		w.normal[instr] = w.normal[instr] || !p.has(library.Body, library.End, library.Next)
		w.afterwards[instr] = w.afterwards[instr] || p.has(library.SetStatus, library.Body)
	}
}

// isInFailedBranch reports whether instr follows p's error in the branch that a failure leads to, and so was written for it.
// The helper that sends the error may have a path that sends nothing.
//
//	if err != nil {
//		ctx.Fail(err)
//		store.Purge(upload)
//		return
func (w *walker) isInFailedBranch(p path, instr ssa.Instruction) bool {
	block := instr.Block()
	return p.failed.Block() == block && len(block.Preds) == 1 && slices.ContainsFunc(w.Checks, func(check flow.Check) bool { return check.Failed == block })
}

func (w *walker) yieldsData(call *flow.Call) bool {
	return call != nil && call.Signature.Results().Len() > 0 && w.types.ErrorResult(call.Signature) != 0
}

// noteSteps notes that p reaches an instruction which takes these steps.
func (w *walker) noteSteps(p path, instr ssa.Instruction, steps []Step) {
	if p.failed == nil {
		w.normal[instr] = w.normal[instr] || !p.excused
		return
	}
	// Next does nothing after Abort, and a status alone may be meant for the handler that follows.
	handsOver := p.awaitsBody() && p.leadsTo(instr)
	if includes(steps, library.Next) && !p.has(library.Abort) && !handsOver {
		w.suspect(p, instr, NextHandler, true)
	}
	wasAnswered := p.has(library.Body) || w.helperHasAnswered(p)
	if !wasAnswered && w.completesError(p, instr, steps) {
		return
	}
	if slices.ContainsFunc(steps, func(s Step) bool { return w.contradicts(p, s) }) {
		isWhole := includes(steps, library.SetStatus) && includes(steps, library.Body)
		w.suspect(p, instr, SecondResponse, wasAnswered && isWhole)
	}
}

// awaitsBody reports whether p's error is only a status so far, which a body that all paths share may be meant to follow.
// A refusal is never meant that way.
//
//	if db.Ping() != nil {
//		w.WriteHeader(503)
//	}
//	json.NewEncoder(w).Encode(report)
func (p path) awaitsBody() bool {
	return !p.has(library.Body, library.End) && !p.redirected && !sets(p.steps, IsRefusal)
}

// leadsTo reports whether instr can only be reached through the instruction at which p failed.
func (p path) leadsTo(instr ssa.Instruction) bool { return p.failed.Block().Dominates(instr.Block()) }

// helperHasAnswered reports whether p failed in a helper that sent the status itself, and told its caller so:
//
//	w.WriteHeader(400)
//	return 0, err
func (w *walker) helperHasAnswered(p path) bool {
	if w.callees[p.failed] == nil || p.has(library.MayReject) {
		return false
	}
	isFlush := func(s Step) bool { return s.Op == library.Flush && s.site == p.failed && !s.Held }
	return w.types.ErrorResult(w.calls[p.failed].Signature) >= 0 && slices.ContainsFunc(p.steps, isFlush)
}

// replacesHeldError reports whether instr answers the error of a helper, whose own answer the framework has not sent yet.
func (w *walker) replacesHeldError(p path, instr ssa.Instruction, steps []Step) bool {
	if w.callees[p.failed] == nil || !fails(steps) || !steps[0].Held {
		return false
	}
	return slices.ContainsFunc(w.Checks, func(check flow.Check) bool {
		return callOf(check.Err) == p.failed && check.Failed.Dominates(instr.Block())
	})
}

// completesError reports whether the steps of instr only give a body to the bare status that p has sent:
//
//	if c.Bind(&form) != nil { // sends 400
//		c.JSON(400, problem)
func (w *walker) completesError(p path, instr ssa.Instruction, steps []Step) bool {
	if !p.has(library.End) && w.isChosenByCaller(p.failed) {
		return true
	}
	return p.leadsTo(instr) && includes(steps, library.SetStatus) && !sets(steps, isSuccess)
}

// isChosenByCaller reports whether a flag or a number among a helper's parameters decides that instr runs:
//
//	if failedBefore {
//		w.WriteHeader(401)
//	}
func (w *walker) isChosenByCaller(instr ssa.Instruction) bool {
	preds := instr.Block().Preds
	if len(preds) != 1 || w.types.IsHandler(w.SSA.Signature) {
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

// contradicts reports whether s belongs to another response than the error that p has sent.
func (w *walker) contradicts(p path, s Step) bool {
	switch {
	case s.Op == library.SetStatus:
		return p.has(library.Flush, library.Body, library.End) || isSuccess(s.Value)
	case s.Op != library.Body, w.isSharedBody(p, s):
		return false
	}
	return !p.awaitsBody() || s.Value.Only(value.Const) || w.sendsFailedResult(p, s.site)
}

// isSharedBody reports whether a form is shown again with the status of the failed attempt, or one write serves every status:
//
//	w.WriteHeader(status)
//	w.Write(body)
func (w *walker) isSharedBody(p path, body Step) bool {
	followsStatus := !w.Statuses[p.failed].May(value.Zero) && p.leadsTo(body.site)
	return !p.has(library.Body, library.End) && (followsStatus || isPage(body.Value))
}

// sendsFailedResult reports whether instr uses a result of the call whose error p has answered. A health check does that on purpose.
//
//	order, err := find(id)
//	if err != nil {
//		w.WriteHeader(404)
//	}
//	json.NewEncoder(w).Encode(order)
func (w *walker) sendsFailedResult(p path, instr ssa.Instruction) bool {
	if slices.Contains(w.Statuses[p.failed].Ints(), 503) {
		return false
	}
	return slices.ContainsFunc(w.Checks, func(check flow.Check) bool {
		err, ok := check.Err.(*ssa.Extract)
		return ok && check.Failed == p.failed.Block() && Uses(instr, func(v ssa.Value) bool { return v == err.Tuple })
	})
}

// Uses reports whether instr computes with a value that matches on every path, that is, not through a φ-node.
func Uses(instr ssa.Instruction, matches func(ssa.Value) bool) bool {
	seen := map[ssa.Value]bool{}
	var visit func(*ssa.Value) bool
	visit = func(v *ssa.Value) bool {
		if _, isPhi := (*v).(*ssa.Phi); isPhi || *v == nil || seen[*v] {
			return false
		}
		seen[*v] = true
		source, ok := (*v).(ssa.Instruction)
		return matches(*v) || ok && slices.ContainsFunc(source.Operands(nil), visit)
	}
	return slices.ContainsFunc(instr.Operands(nil), visit)
}
