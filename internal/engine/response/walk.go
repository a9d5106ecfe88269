package response

import (
	"regexp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Paths that differ in nothing that matters are merged, so real code stays far below these bounds.
const (
	maxDistinctPaths = 48  // into one block, before paths that have not failed forget their conditions
	maxPaths         = 256 // into one block
	maxTests         = 3   // of parameters, on one path
)

// A path is one way to reach a point in the function. It is never modified in place.
type path struct {
	steps   []step
	facts   facts
	failed  ssa.Instruction // sent an error
	excused bool            // the path tried to respond, or found out that something had
}

func (p path) has(ops ...library.Op) bool {
	return slices.ContainsFunc(p.steps, func(s step) bool { return slices.Contains(ops, s.Op) })
}

// with returns p after s, unless s can no longer change what the client gets.
func (p path) with(s step) path {
	if s.Op == library.SetHeaders {
		if s.Value = relevantHeaders(s.Value); s.Value == nil {
			return p
		}
	}
	written := p.has(library.Body)
	switch {
	case s.Op == library.Expose:
	case written && (s.Op == library.Body || s.Op == library.Flush || s.Op == library.Unknown || s.Test != nil):
	case written && !s.Held && (s.Op == library.SetStatus || s.Op == library.DefaultType || s.Op == library.ForceType):
	case s.Value == nil && p.has(s.Op) && (s.Op != library.Unknown || p.steps[len(p.steps)-1].Op == s.Op):
	case slices.ContainsFunc(p.steps, func(t step) bool { return t.site == s.site && t.equal(s.Step) }):
	default:
		p.steps = append(slices.Clip(p.steps), s)
	}
	return p
}

func (p path) sameEffects(q path) bool {
	return p.failed == q.failed && p.excused == q.excused &&
		slices.EqualFunc(p.steps, q.steps, func(a, b step) bool { return a.site == b.site && a.equal(b.Step) })
}

type walker struct {
	*Func
	types   *shape.Types
	callees map[ssa.Instruction]*Summary
	calls   map[ssa.Instruction]*flow.Call
	direct  map[ssa.Instruction][]flow.Step
	works   map[ssa.Instruction]bool
	*conditions

	entered [][]path // by block index
	queue   []arrival
	ended   []path
	result  *Summary
	overruns
}

type arrival struct {
	block *ssa.BasicBlock
	path  path
}

func newWalker(f *Func, ts *shape.Types, callees map[ssa.Instruction]*Summary) *walker {
	w := &walker{
		Func: f, types: ts, callees: callees,
		calls:   map[ssa.Instruction]*flow.Call{},
		direct:  map[ssa.Instruction][]flow.Step{},
		works:   map[ssa.Instruction]bool{},
		entered: make([][]path, len(f.SSA.Blocks)),
		result:  &Summary{},
	}
	f.Statuses = map[ssa.Instruction]*value.Value{}
	for _, call := range f.Calls {
		w.calls[call.Instr] = call
	}
	for _, s := range f.Steps {
		w.direct[s.Instr] = append(w.direct[s.Instr], s)
		f.CallsNext = f.CallsNext || s.Op == library.Next && s.Library != nil && s.Library.RunsNextUnlessAborted
	}
	for _, instr := range f.Work {
		w.works[instr] = true
	}
	w.conditions = newConditions(f.SSA, w.calls, func(instr ssa.Instruction) bool { return callees[instr] != nil || w.direct[instr] != nil })
	return w
}

func (w *walker) walk() *Summary {
	w.arrive(w.SSA.Blocks[0], path{})
	for len(w.queue) > 0 {
		next := w.queue[0]
		w.queue = w.queue[1:]
		w.cross(next.block, next.path)
	}
	w.Overruns = w.confirmed()
	return w.result
}

func (w *walker) arrive(block *ssa.BasicBlock, p path) {
	p.facts = w.live(p.facts, block)
	known := w.entered[block.Index]
	if len(known) >= maxDistinctPaths && p.failed == nil {
		p.facts = nil
	}
	if len(known) >= maxPaths || slices.ContainsFunc(known, func(q path) bool { return q.sameEffects(p) && q.facts.within(p.facts) }) {
		return
	}
	w.entered[block.Index] = append(known, p)
	w.queue = append(w.queue, arrival{block, p})
}

func (w *walker) cross(block *ssa.BasicBlock, start path) {
	paths := []path{start}
	for _, instr := range block.Instrs {
		var after []path
		for i, p := range paths {
			paths[i].facts = w.update(p.facts, instr)
			if w.works[instr] && w.callees[instr] == nil {
				w.noteWork(p, instr)
			}
		}
		switch instr.(type) {
		case *ssa.Defer, *ssa.Go:
			continue // they act at some other time
		}
		if call := w.calls[instr]; call != nil && call.Summary != nil && call.Summary.NoReturn {
			for _, p := range paths {
				w.record(p)
			}
			return
		}
		if w.callees[instr] == nil && w.direct[instr] == nil {
			continue
		}
		for _, p := range paths {
			for _, q := range w.perform(p, instr) {
				if len(after) < maxPaths && !slices.ContainsFunc(after, func(other path) bool { return other.sameEffects(q) && other.facts.within(q.facts) }) {
					after = append(after, q)
				}
			}
		}
		paths = after
	}
	for _, p := range paths {
		w.leave(block, p)
	}
}

func (w *walker) leave(block *ssa.BasicBlock, p path) {
	switch last := block.Instrs[len(block.Instrs)-1].(type) {
	case *ssa.Return:
		w.end(p, last)
	case *ssa.Panic:
		w.record(p)
	case *ssa.Jump:
		p.facts = w.enter(p.facts, block, block.Succs[0])
		w.arrive(block.Succs[0], p)
	case *ssa.If:
		c := w.condition(last.Cond)
		truth, decided := w.decide(p.facts, c)
		if !decided && p.failed != nil && w.asksAboutResponse(last.Cond, p.failed, 0) {
			p.failed, p.excused = nil, true
		}
		for i, succ := range block.Succs {
			q := p
			if decided && truth != (i == 0) {
				continue
			} else if !decided {
				q = w.assume(p, c, i == 0, last)
			}
			q.facts = w.enter(q.facts, block, succ)
			w.arrive(succ, q)
		}
	}
}

// assume returns p once c is known. A condition on a parameter becomes a step, so that callers can decide it.
func (w *walker) assume(p path, c condition, truth bool, branch *ssa.If) path {
	holds := truth != c.negated
	p.facts = p.facts.with(fact{c.subject, c.op, c.constant, holds})
	param, ok := c.value.(*ssa.Parameter)
	tests := 0
	for _, s := range p.steps {
		if s.Test != nil {
			tests++
		}
	}
	if !ok || tests >= maxTests || w.types.Is(param.Type(), shape.Responds|shape.Request) {
		return p
	}
	tested := value.Of(value.Atom{Kind: value.Param, Param: int16(slices.Index(w.SSA.Params, param))})
	return p.with(step{Step: Step{Value: tested, Test: &Test{c.op, c.constant, holds}}, site: branch})
}

// perform returns the paths that continue p after an instruction that affects the response.
func (w *walker) perform(p path, instr ssa.Instruction) []path {
	call := w.calls[instr]
	summary := w.callees[instr]
	if summary == nil {
		return w.performDirect(p, instr, call)
	}
	binding := call.Binding
	binding.Args = w.arguments(p.facts, call)

	type option struct {
		trace *Trace
		steps []Step
	}
	var options []option
	answers, succeeds, silent := false, false, false
	for i := range summary.Traces {
		t := &summary.Traces[i]
		if steps, feasible := t.bind(binding); feasible {
			options = append(options, option{t, steps})
			answers = answers || t.responds() && !t.returnsError()
			succeeds = succeeds || t.responds() && !fails(steps)
			silent = silent || !t.responds() && !t.Excused && !t.returnsError()
		}
	}
	if w.works[instr] && !answers {
		w.noteWork(p, instr)
	}
	var paths []path
	for _, o := range options {
		from := o.trace
		if summary.Dependency {
			from = nil
			// A library's own handler answers as it sees fit, and so does a helper that falls back on an error.
			if w.types.IsHandler(call.Signature) || fails(o.trace.Steps) && summary.answersWithoutFailing() {
				for i := range o.steps {
					o.steps[i].Foreign = true
				}
			}
		}
		q := w.apply(p, instr, append(w.directSteps(p, instr, call), o.steps...), from)
		// A helper that always answers, and only falls back on an error, has done its job either way.
		isFallback := succeeds && !silent
		if o.trace.Excused || isFallback && q.failed == instr || answers && !o.trace.responds() && o.trace.returnsError() {
			q.failed, q.excused = p.failed, true
		}
		for _, s := range o.trace.Signals {
			q.facts = w.signal(q.facts, instr, s)
		}
		paths = append(paths, q)
	}
	return paths
}

func (w *walker) performDirect(p path, instr ssa.Instruction, call *flow.Call) []path {
	steps := w.directSteps(p, instr, call)
	result := -1
	if call != nil {
		result = w.types.ErrorResult(call.Signature)
	}
	failure, success := p, p
	failure.facts = w.signal(p.facts, instr, Signal{result, nilConst, false})
	success.facts = w.signal(p.facts, instr, Signal{result, nilConst, true})
	switch {
	case len(steps) == 1 && steps[0].Op == library.MayReject:
		rejection := []Step{{Op: library.SetStatus, Value: value.Constant("400")}, {Op: library.Flush}, {Op: library.End}, {Op: library.Abort}}
		return []path{success, w.apply(failure, instr, rejection, nil)}
	case result < 0 || !call.Results[result].May(value.Sent) && !includes(steps, library.Body):
		return []path{w.apply(p, instr, steps, nil)}
	case w.isTested(instr, result):
		// A write that fails may have sent nothing, so the error that follows it is a response of its own.
		if p.has(library.Flush) { // the status is out already
			failure = w.apply(failure, instr, steps, nil)
			failure.failed = nil
		}
		failure.excused = true
		return []path{w.apply(success, instr, steps, nil), failure}
	}
	return []path{w.apply(success, instr, steps, nil)}
}

var errorHelper = regexp.MustCompile(`(^|[a-z])(Err|Error|Fail|Failure|Problem)(f|JSON|Json|Response|Resp|Message|Msg|With[A-Z]\w*)?$|^(err|error|fail|problem)(f|JSON|Json|Response|Resp|With[A-Z]\w*)?$|(JSON|HTTP|API)Error$`)

func (w *walker) directSteps(p path, instr ssa.Instruction, call *flow.Call) []Step {
	var steps []Step
	isError := errorHelper.MatchString(w.SSA.Name())
	hasStatus := slices.ContainsFunc(w.direct[instr], func(s flow.Step) bool { return s.Op == library.SetStatus })
	for _, s := range w.direct[instr] {
		v := s.Value
		if call != nil {
			v = w.onPath(p, call, v)
		}
		held := s.Library != nil && s.Library.HoldsResponse || s.Library == nil && w.holdsResponse()
		switch {
		case s.Op == library.IsError && hasStatus:
			isError = true
			continue
		case s.Op == library.IsError:
			s.Op, v = library.SetStatus, value.Any.Plus(value.Atom{Kind: value.ErrorStatus})
		case s.Op == library.SetStatus && isError:
			v = declareError(v)
		case s.Op != library.SetStatus && s.Op != library.Body && s.Op > library.DefaultType:
			v = nil
		}
		steps = append(steps, Step{Op: s.Op, Value: v, Held: held})
	}
	return steps
}

// onPath returns v, an argument of call or a header that holds one, with the constant that p gave it.
func (w *walker) onPath(p path, call *flow.Call, v *value.Value) *value.Value {
	if i := slices.Index(call.Args, v); i >= 0 {
		return w.arguments(p.facts, call)[i]
	}
	for _, header := range v.Known() {
		if i := slices.Index(call.Args, header.Value); i >= 0 {
			v = v.With(header.Key, w.arguments(p.facts, call)[i])
		}
	}
	return v
}

func declareError(status *value.Value) *value.Value {
	if len(status.Ints()) > 0 {
		return status
	}
	return status.Plus(value.Atom{Kind: value.ErrorStatus})
}

func (w *walker) holdsResponse() bool {
	lib := w.types.Framework(w.SSA.Signature)
	return lib != nil && lib.HoldsResponse
}

// apply returns p after the steps of one instruction.
func (w *walker) apply(p path, instr ssa.Instruction, steps []Step, from *Trace) path {
	w.noteSteps(p, instr, steps)
	status := value.Nil
	for _, s := range steps {
		if s.Op == library.SetStatus {
			if from != nil && errorHelper.MatchString(w.SSA.Name()) {
				s.Value = declareError(s.Value)
			}
			status = s.Value
		}
		p = p.with(step{s, instr, from})
	}
	w.Statuses[instr] = value.Join(w.Statuses[instr], status)
	if p.failed == nil && fails(steps) {
		p.failed = instr
	}
	return p
}

func fails(steps []Step) bool {
	return slices.ContainsFunc(steps, func(s Step) bool { return s.Op == library.SetStatus && IsError(s.Value) })
}

func (w *walker) end(p path, ret *ssa.Return) {
	t := Trace{Excused: p.excused && p.failed == nil, Signals: w.signals(p.facts, ret)}
	for _, s := range p.steps {
		if s.Op == library.Body {
			s.Value = outline(s.Value)
		}
		t.Steps = append(t.Steps, s.Step)
	}
	w.result.add(t)
	w.record(p)
	if p.failed != nil && !p.has(library.Abort, library.Next, library.Unknown) && !slices.Contains(w.Unaborted, p.failed) {
		w.Unaborted = append(w.Unaborted, p.failed)
	}
}

// record notes the response that p has sent.
func (w *walker) record(p path) {
	if slices.ContainsFunc(w.ended, p.sameEffects) {
		return
	}
	w.ended = append(w.ended, p)
	if r := replay(p.steps); r.Site != nil {
		w.Responses = append(w.Responses, r)
	}
}
