package flow

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// summarised interprets a call from its callee's summary.
func (f *frame) summarised(c *Call) []*value.Value {
	if c.Summary.WithOperands != nil && len(c.variadic()) > 0 {
		c.Summary = c.Summary.WithOperands
	}
	s := c.Summary
	f.sendThrough(c, s.Sinks)
	results := make([]*value.Value, c.Signature.Results().Len())
	for i := range results {
		results[i] = f.attribute(s.result(i), c).Bind(c.Binding)
	}
	if len(results) == 1 && c.printsChosenError() {
		results[0] = c.Args[0].Text()
	}
	for _, store := range s.Stores {
		if store.Param < len(c.Operands) {
			f.write(f.target(c.Operands[store.Param]).below(bindPath(store.Path, c.Binding)...), store.Value.Bind(c.Binding))
		}
	}
	if s.Status != nil {
		f.setStatus(s.Status.Bind(c.Binding), requested(s.Status).Bind(c.Binding))
	}
	if call, ok := c.Instr.(*ssa.Call); ok && s.Alias > 0 && s.Alias <= len(c.Operands) {
		f.aliases[call] = c.Operands[s.Alias-1]
	}
	return results
}

// requested returns the statuses that a caller asks a helper for. Beside one that it is passed, the helper's own are fallbacks.
func requested(status *value.Value) *value.Value {
	if !status.May(value.Param) {
		return status
	}
	return status.Filter(func(a value.Atom) bool { return a.Kind == value.Param })
}

// printsChosenError reports whether c is ErrX.Error() or target.Error(). The author chose that text, causes and all.
func (c *Call) printsChosenError() bool {
	if !c.isMethod() || len(c.Args) != 1 || !convention.Error.Matches(c.Object.Name()) {
		return false
	}
	err := c.Args[0].Filter(func(a value.Atom) bool { return a.Kind != value.Zero }) // a getter gives nil for other errors
	return err.Only(value.Narrowed) || err.Only(value.Sentinel)
}

// attribute names c as the origin of the errors in its summarised result v, since that is the call which the reader sees.
func (f *frame) attribute(v *value.Value, c *Call) *value.Value {
	if c.Summary.Builds && c.isTested() {
		v = markReturned(v)
	}
	if !v.Contains(value.Atom.IsError) {
		return v
	}
	isCheck, getsInput := f.checksInput(c), text(c.Args).Has(f.mayBeInput)
	return v.MapDeep(func(a value.Atom) (value.Atom, bool) {
		isUnnamed := a.Kind == value.Made && a.Has(value.Returned)
		isComplaint := a.Kind == value.Unknown && a.Has(value.Complaint)
		if isUnnamed || isComplaint || a.Kind == value.Failure {
			a.Name = c.Callee
		}
		switch {
		case a.Has(value.OfWrite) && joinAll(c.Args).May(value.Writer):
			a.Kind = value.Sent
		case isCheck && a.IsAuthoredError():
			a = a.With(value.FedInput)
		case !getsInput, c.Summary.UsesState && a.IsAuthoredError():
			a = a.Without(value.FedInput)
		}
		return a, true
	})
}

// later returns the summarised calls of one kind that have been started by now, with their operands as they are now.
func later[Kind *ssa.Defer | *ssa.Go](f *frame) []*Call {
	var calls []*Call
	for _, c := range f.Calls {
		if _, ok := c.Instr.(Kind); !ok || c.Summary == nil || !c.Instr.Block().Dominates(f.block) {
			continue
		}
		now := *c
		now.Args = slices.Clone(c.Args)
		for i, operand := range c.Operands {
			if f.types.Is(operand.Type(), shape.Reference) {
				now.Args[i] = f.read(operand)
			}
		}
		calls = append(calls, &now)
	}
	return calls
}

// runDefers lets the deferred calls see and change the variables that they captured, such as a named result.
func (f *frame) runDefers() {
	for _, c := range later[*ssa.Defer](f) {
		f.resend(c)
		for _, store := range c.Summary.Stores {
			if store.Param < len(c.Operands) && len(store.Path) == 0 {
				f.write(f.target(c.Operands[store.Param]), store.Value.Bind(c.Binding))
			}
		}
	}
}

// joinGoroutines lets the goroutines send what was put in their way after they started:
//
//	go stream(w, events)
//	events <- err.Error()
func (f *frame) joinGoroutines() {
	for _, c := range later[*ssa.Go](f) {
		f.resend(c)
	}
}

func (f *frame) resend(c *Call) {
	defer func(current ssa.Instruction) { f.instr = current }(f.instr)
	f.instr = c.Instr
	f.sendThrough(c, c.Summary.Sinks)
}

func bindPath(path []string, b value.Binding) []string {
	bound := make([]string, len(path))
	for i, key := range path {
		bound[i] = b.Key(key)
	}
	return bound
}
