package response

import (
	"fmt"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// FactTypes are the facts that Analyze imports and exports.
var FactTypes = []analysis.Fact{new(Summary)}

// Package holds the responses of one package.
type Package struct {
	Funcs    []*Func // those that affect the response
	Silences []Silence
	Skipped  []flow.Skipped

	pass       *analysis.Pass
	flow       *flow.Package
	types      *shape.Types
	firstParty bool
	byFunc     map[*flow.Func]*Func
}

// Func is a function that affects the response.
type Func struct {
	*flow.Func
	Responses []*Response // one or more for each path that sends something
	Rendered  []*Response // the errors that a library sends once it has called this method
	Overruns  []Overrun
	// Unaborted lists the errors after which the function returns without stopping the framework's chain, and has no other overrun.
	Unaborted []Overrun
	// LateStatuses lists the calls that set an error's status after its body.
	LateStatuses []ssa.Instruction
	CallsNext    bool // it runs the rest of that chain itself
	// Statuses holds what each instruction may set. A zero atom means that it may also set none.
	Statuses map[ssa.Instruction]*value.Value

	summary *Summary
}

// Analyze walks the functions that affect the response, and exports their summaries.
func Analyze(pass *analysis.Pass, ts *shape.Types, values *flow.Package, firstParty bool) *Package {
	p := &Package{pass: pass, flow: values, types: ts, firstParty: firstParty, byFunc: map[*flow.Func]*Func{}}
	for _, fn := range values.Funcs {
		if p.summaryOf(fn) == nil {
			continue
		}
		p.Funcs = append(p.Funcs, p.byFunc[fn])
		if fn.IsExported() && !p.onlyReturnsAnswer(fn) {
			pass.ExportObjectFact(fn.Object(), p.byFunc[fn].summary)
		}
	}
	p.joinQueued()
	return p
}

// Of returns fn's responses, or nil if it has no effect on the response.
func (p *Package) Of(fn *flow.Func) *Func {
	if f := p.byFunc[fn]; f != nil && f.summary != nil {
		return f
	}
	return nil
}

// unreadable stands in for a function while it is being walked, which ends recursion.
var unreadable = &Summary{Traces: []Trace{{Steps: []Step{{Op: library.Unknown}}, Excused: true}}}

func (p *Package) summaryOf(fn *flow.Func) *Summary {
	if f, ok := p.byFunc[fn]; ok {
		return f.summary
	}
	f := &Func{Func: fn}
	p.byFunc[fn] = f
	if p.types.Framework(fn.SSA.Signature) != nil || len(fn.Steps) > 0 {
		f.summary = unreadable
	}
	callees := map[ssa.Instruction]*Summary{}
	for _, call := range fn.Calls {
		if summary := p.calleeSummary(call); summary != nil {
			callees[call.Instr] = summary
		}
	}
	f.summary = nil
	sig := fn.SSA.Signature
	canFail := len(fn.Checks) > 0 && (p.types.IsHandler(sig) || p.types.IsAction(sig))
	mayBeSilent := p.firstParty && (canFail || Recovers(fn.SSA))
	if len(callees) > 0 || len(fn.Steps) > 0 || mayBeSilent {
		p.walk(f, callees)
	}
	return f.summary
}

// onlyReturnsAnswer reports whether a library sends what fn returns, so that nothing is sent when the project calls it.
func (p *Package) onlyReturnsAnswer(fn *flow.Func) bool {
	return fn.Roles != nil && p.types.Framework(fn.SSA.Signature) == nil
}

func (p *Package) calleeSummary(call *flow.Call) *Summary {
	switch {
	case call.Local != nil && p.onlyReturnsAnswer(call.Local):
	case call.Local != nil:
		return p.summaryOf(call.Local)
	case call.Summary != nil:
		if summary := new(Summary); p.pass.ImportObjectFact(call.Object.Origin(), summary) {
			return summary
		}
	}
	return nil
}

func (p *Package) walk(f *Func, callees map[ssa.Instruction]*Summary) {
	skip := func(reason string) {
		p.Skipped = append(p.Skipped, flow.Skipped{Pos: f.SSA.Pos(), Function: f.Name, Reason: reason})
		*f = Func{Func: f.Func, summary: unreadable}
	}
	defer func() {
		if cause := recover(); cause != nil {
			skip(fmt.Sprintf("the analysis panicked: %v", cause))
		}
	}()
	w := newWalker(f, p, callees)
	if !w.walk() {
		skip(fmt.Sprintf("more than %d paths through it respond differently", maxPaths))
		return
	}
	p.Silences = append(p.Silences, w.silences()...)
	f.Rendered = w.rendered()
	if f.Responds() || slices.ContainsFunc(w.traces, func(t Trace) bool { return len(t.Steps) > 0 }) {
		f.summary = &Summary{Traces: w.traces, Renders: len(f.Rendered) > 0, Dependency: !p.firstParty}
	}
}

// Faulty returns, for each site in fn, the first response whose fault is to be mended there:
// the callee does not have the fault by itself, and the callers do not make up for it.
func (p *Package) Faulty(fn *Func, isFaulty func(*Response) bool) []*Response {
	var found []*Response
	seen := map[ssa.Instruction]bool{}
	for _, r := range slices.Concat(fn.Responses, fn.Rendered) {
		if seen[r.Site] || isFaulty(r.Inner) || p.IsRendered(r) {
			continue
		}
		if isFaulty(r) && !p.callersMend(fn, r, isFaulty) {
			found, seen[r.Site] = append(found, r), true
		}
	}
	return found
}

// callersMend reports whether every caller of fn is known, and does what r lacks before it calls.
func (p *Package) callersMend(fn *Func, r *Response, isFaulty func(*Response) bool) bool {
	if fn.IsValue || fn.IsExported() || len(fn.Callers) == 0 {
		return false
	}
	return !slices.ContainsFunc(fn.Callers, func(call *flow.Call) bool {
		outer := slices.DeleteFunc(slices.Clone(p.byFunc[call.In].Responses), func(outer *Response) bool {
			return outer.Site != call.Instr || !isFaulty(outer.Inner) || !value.Equal(outer.Inner.Status, r.Status)
		})
		return len(outer) == 0 || slices.ContainsFunc(outer, isFaulty)
	})
}
