package response

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// perform returns the paths that continue p after an instruction that affects the response.
func (w *walker) perform(p path, instr ssa.Instruction) []path {
	call, steps := w.calls[instr], w.directSteps(p, instr)
	if summary := w.callees[instr]; summary != nil {
		return w.splice(p, call, steps, summary)
	}
	if call == nil {
		return []path{w.apply(p, instr, steps)}
	}
	result := w.types.ErrorResult(call.Signature)
	failure, success := p, p
	failure.facts = w.signal(p.facts, instr, Signal{result, nilConst, false})
	success.facts = w.signal(p.facts, instr, Signal{result, nilConst, true})
	switch {
	case includes(steps, library.MayReject):
		return []path{success, w.apply(failure, instr, slices.Concat(steps, rejection))}
	case result < 0 || !call.Results[result].May(value.Sent) && !includes(steps, library.Body):
		return []path{w.apply(p, instr, steps)}
	case !w.tested[w.result(instr, result)]:
		return []path{w.apply(success, instr, steps)}
	}
	// A write that fails may have sent nothing, so the error that follows it is a response of its own:
	//
	//	if err := json.NewEncoder(w).Encode(v); err != nil {
	//		http.Error(w, "cannot encode", 500)
	//	}
	if p.has(library.Flush) { // unless the status is out already
		failure = w.apply(failure, instr, steps)
		failure.failed = nil
	}
	failure.excused = true
	return []path{w.apply(success, instr, steps), failure}
}

// rejection is what a call that may reject the request does when it fails.
var rejection = []Step{{Op: library.SetStatus, Value: value.Constant("400")}, {Op: library.Flush}, {Op: library.End}, {Op: library.Abort}}

// splice continues p with each of the callee's traces that the arguments allow.
func (w *walker) splice(p path, call *flow.Call, direct []Step, summary *Summary) []path {
	binding := call.Binding
	binding.Args = w.arguments(p.facts, call)
	traces := summary.bind(binding, w.types.IsHandler(call.Signature))

	answers := slices.ContainsFunc(traces, Trace.answers)
	if isMoreThanAnAnswer := !answers || w.types.IsHandler(call.Signature); w.works[call.Instr] && isMoreThanAnAnswer {
		w.noteWork(p, call.Instr)
	}
	// A helper that always answers, and sends an error only in place of a success, has done its job either way:
	//
	//	body, err := json.Marshal(v)
	//	if err != nil {
	//		http.Error(w, "cannot encode", 500)
	//		return
	//	}
	//	w.Write(body)
	fallsBack := slices.ContainsFunc(traces, Trace.succeeds) && !slices.ContainsFunc(traces, Trace.passes)
	var paths []path
	for _, t := range traces {
		q := w.apply(p, call.Instr, slices.Concat(direct, t.Steps))
		isFallback := fallsBack && fails(t.Steps)
		couldNotAnswer := answers && !t.responds() && t.returnsError()
		if t.Excused || isFallback || couldNotAnswer {
			q.failed, q.redirected, q.excused = p.failed, p.redirected, true
		}
		for _, s := range t.Signals {
			q.facts = w.signal(q.facts, call.Instr, s)
		}
		paths = append(paths, q)
	}
	return paths
}

// directSteps returns the steps that instr takes by itself, with the values that they have on p.
func (w *walker) directSteps(p path, instr ssa.Instruction) []Step {
	has := func(op library.Op) bool {
		return slices.ContainsFunc(w.direct[instr], func(s flow.Step) bool { return s.Op == op })
	}
	var steps []Step
	for _, s := range w.direct[instr] {
		step := Step{Op: s.Op, Held: w.isHeld(s)}
		switch s.Op {
		case library.Expose:
			continue
		case library.IsError:
			if has(library.SetStatus) {
				continue
			}
			step.Op, step.Value = library.SetStatus, asError(value.Any)
		case library.SetStatus, library.SetHeaders, library.SetType, library.ForceType, library.DefaultType, library.Body:
			step.Value = w.onPath(p, w.calls[instr], s.Value)
			if s.Op == library.SetStatus && has(library.IsError) {
				step.Value = asError(step.Value)
			}
		default:
		}
		steps = append(steps, step)
	}
	return steps
}

func (w *walker) isHeld(s flow.Step) bool {
	holds := func(lib *library.Library) bool { return lib != nil && lib.HoldsResponse }
	return holds(s.Library) || holds(w.types.Framework(w.SSA.Signature)) // json.NewEncoder(c) writes to the framework's buffer
}

// onPath returns v, an argument of call or a header that holds one, with the constant that p gave it.
func (w *walker) onPath(p path, call *flow.Call, v *value.Value) *value.Value {
	if call == nil {
		return v
	}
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

// apply returns p after the steps of one instruction. It modifies the steps.
func (w *walker) apply(p path, instr ssa.Instruction, steps []Step) path {
	status := value.Nil
	for i := range steps {
		s := &steps[i]
		s.site = instr
		if s.Op == library.SetStatus {
			s.Value = w.judgeStatus(s.Value, w.calls[instr])
			status = s.Value
		}
	}
	if w.replacesHeldError(p, instr, steps) {
		p.steps = slices.DeleteFunc(slices.Clone(p.steps), func(s Step) bool { return s.site == p.failed && s.Op != library.SetHeaders })
		p.failed = nil
	}
	w.noteSteps(p, instr, steps)
	for _, s := range steps {
		if w.isLateStatus(p, s, includes(steps, library.Body)) {
			if p = p.with(Step{Op: tooLate, site: instr}); !slices.Contains(w.LateStatuses, instr) {
				w.LateStatuses = append(w.LateStatuses, instr)
			}
		}
		p = p.with(s)
	}
	w.Statuses[instr] = value.Join(w.Statuses[instr], status)
	switch {
	case fails(steps): // a return after the last error stops the earlier ones too
		p.failed, p.redirected = instr, false
	case p.failed == nil && sets(steps, IsRedirect):
		p.failed, p.redirected = instr, true
	}
	return p
}
