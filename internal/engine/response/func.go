package response

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// Responds reports whether f sets a status or writes a body on some path.
func (f *Func) Responds() bool { return f != nil && len(f.Responses) > 0 }

// Succeeds reports whether f sends something other than an error on some path, and lets the framework's chain go on.
func (f *Func) Succeeds() bool {
	return f.summary != nil && slices.ContainsFunc(f.summary.Traces, func(t Trace) bool { return t.succeeds() && !includes(t.Steps, library.Abort) })
}

// Takes reports whether f takes a step of this kind on some path.
func (f *Func) Takes(op library.Op) bool {
	return f.summary != nil && slices.ContainsFunc(f.summary.Traces, func(t Trace) bool { return includes(t.Steps, op) })
}

// RespondsBefore reports whether f has begun a response whenever it reaches instr.
func (f *Func) RespondsBefore(instr ssa.Instruction) bool {
	return slices.ContainsFunc(f.Responses, func(r *Response) bool { return r.Site.Pos() < instr.Pos() && r.Site.Block().Dominates(instr.Block()) })
}

// RespondsAround reports whether f may respond, or run the next handler, on a path through instr.
func (f *Func) RespondsAround(instr ssa.Instruction) bool {
	for other := range f.Statuses {
		if other != instr && instr.Block().Dominates(other.Block()) {
			return true
		}
	}
	return returnAfter(instr.Block()) == nil || f.RespondsBefore(instr)
}

// CallOf returns the call that instr is, or nil.
func (f *Func) CallOf(instr ssa.Instruction) *flow.Call {
	if i := slices.IndexFunc(f.Calls, func(call *flow.Call) bool { return call.Instr == instr }); i >= 0 {
		return f.Calls[i]
	}
	return nil
}

// OnlyFails reports whether f sends nothing but errors and redirects, and hands the response to nothing that might send more.
func (f *Func) OnlyFails() bool {
	return f.Responds() && !slices.ContainsFunc(f.summary.Traces, func(t Trace) bool {
		return t.succeeds() && !sets(t.Steps, IsRedirect) || includes(t.Steps, library.Unknown, library.Next)
	})
}
