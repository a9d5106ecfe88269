package flow

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// MaxSummary is the largest number of stores, and of sinks, that a summary holds.
const MaxSummary = 2000

// A Summary is what a caller needs to know of a function. Its values refer to the parameters by value.Param atoms.
type Summary struct {
	Results   []Result
	Stores    []Store
	Sinks     []Sink
	Status    *value.Value // the status that it leaves set
	Type      *value.Value // the Content-Type that it sets by itself
	Alias     int          // 1 + the parameter that it returns, as a fluent builder does
	NoReturn  bool
	MayStop   bool // it panics or ends the program on some path
	UsesState bool // it does more than compute with its operands
	Builds    bool // its result is an error that the caller chose, unless the caller tests it
	Generated bool
	Works     bool // it changes something, other than logs and metrics

	// WithOperands stands for this summary where the variadic parameter is not empty, if the function asks whether it is.
	WithOperands *Summary
}

// AFact implements analysis.Fact.
func (*Summary) AFact() {}

// A Result is one result of a function. It is a struct because gob cannot encode a nil element.
type Result struct{ Value *value.Value }

// A Store is a change that a function makes below one of its parameters.
type Store struct {
	Param int
	Path  []string
	Value *value.Value
}

// A Sink is a part of a parameter that reaches the response, and that the caller answers for.
type Sink struct {
	Atom     value.Atom
	Status   *value.Value // nil if the function sets none
	TextOnly bool         // an argument that is an error has been reported inside
}

func (s *Summary) result(i int) *value.Value {
	if i < len(s.Results) {
		return s.Results[i].Value
	}
	return nil
}

// A part names one value of a summary.
type part struct {
	role  string
	index int
	path  string
}

// grow notes what s says, and reports whether any of it is new, so that the callers must be interpreted again.
func (s *Summary) grow(seen *value.Growth[part], counts func(value.Atom) bool) (grew bool) {
	add := func(at part, v *value.Value) { grew = seen.Add(at, v, counts) || grew }
	for i, result := range s.Results {
		add(part{role: "result", index: i}, result.Value)
	}
	for _, store := range s.Stores {
		add(part{"store", store.Param, strings.Join(store.Path, "/")}, store.Value)
	}
	for i, sink := range s.Sinks {
		add(part{role: "sink"}, value.Of(sink.Atom))
		add(part{role: "status", index: i + 1}, sink.Status)
	}
	add(part{role: "status"}, s.Status)
	traits := part{role: fmt.Sprint(s.NoReturn, s.MayStop, s.Builds, s.Works, s.UsesState), index: s.Alias}
	return seen.Add(traits, value.Any, func(value.Atom) bool { return true }) || grew
}

func (f *frame) summarise() *Summary {
	for _, ret := range f.Returns {
		for _, v := range ret.Values {
			if status := v.Status(); status.Only(value.Const) {
				f.chosen = value.Join(f.chosen, status) // one that is returned is chosen as much as one that is set
			}
		}
	}
	s := &Summary{Sinks: f.settleSends(), Type: f.mediaType(), Works: len(f.Work) > 0, UsesState: f.usesState(), Alias: f.returnedParam(), NoReturn: len(f.Returns) == 0 && f.exitsProgram()}
	s.Generated, s.MayStop = f.fn.IsGenerated, f.mayStop()
	results := f.fn.SSA.Signature.Results()
	values := make([]*value.Value, results.Len())
	for n, ret := range f.Returns {
		for i, v := range ret.Values {
			values[i] = value.Join(values[i], detach(f.settleCopies(f.publishServerError(v, ret.Instr))).Limit(value.MaxDepth))
		}
		status, _ := f.exits[n].get(nil)
		s.Status = value.Join(s.Status, detach(status))
	}
	s.Builds = f.builds(values)
	for i, v := range values {
		if len(f.Returns) == 0 {
			v = value.Any // a stub that panics stands for any implementation
		} else if f.types.Is(results.At(i).Type(), shape.Error) && !s.Builds {
			v = markReturned(v)
		}
		s.Results = append(s.Results, Result{f.trim(v)})
	}
	s.Stores = f.stores()
	for _, v := range f.escapes {
		f.settleCopies(v)
	}
	if n := max(len(s.Stores), len(s.Sinks)); n > MaxSummary {
		f.skip(f.fn, "its summary is larger than the limit")
		s.Stores, s.Sinks = s.Stores[:min(len(s.Stores), MaxSummary)], s.Sinks[:min(len(s.Sinks), MaxSummary)]
	}
	return s
}

// exitsProgram tells a wrapper of log.Fatal from a stub, after which the code is still worth reading.
func (f *frame) exitsProgram() bool {
	return slices.ContainsFunc(f.Calls, func(c *Call) bool {
		if c.Known != nil {
			return c.Known.NoReturn
		}
		return c.Summary != nil && c.Summary.NoReturn
	})
}

func (f *frame) mayStop() bool {
	panics := func(block *ssa.BasicBlock) bool { _, ok := block.Instrs[len(block.Instrs)-1].(*ssa.Panic); return ok }
	callsStopper := func(c *Call) bool { return c.Summary != nil && c.Summary.MayStop }
	return slices.ContainsFunc(f.fn.SSA.Blocks, panics) || f.exitsProgram() || slices.ContainsFunc(f.Calls, callsStopper)
}

// builds reports whether the function is the constructor of its last result, or picks it for an error, and so never gives nil:
//
//	func gone(what string) error { return errors.New(what + " is gone") }
//	func public(err error) (status int, safe error)
func (f *frame) builds(results []*value.Value) bool {
	maps := len(results) > 1 && f.types.ErrorParam(f.fn.SSA.Signature) >= 0
	return (len(results) == 1 || maps) && !results[len(results)-1].May(value.Zero) && len(f.Work) == 0
}

// markReturned notes that the errors in v are an outcome, which whoever sends them did not choose.
func markReturned(v *value.Value) *value.Value {
	return v.Map(func(a value.Atom) (value.Atom, bool) {
		if a.IsAuthoredError() {
			a.Flags |= value.Returned
		}
		return a, true
	})
}

// returnedParam returns 1 + the index of the parameter that every return gives back, or 0.
func (f *frame) returnedParam() int {
	var root ssa.Value
	for _, ret := range f.Returns {
		if len(ret.Values) != 1 || !f.types.Is(ret.Instr.Results[0].Type(), shape.Reference) {
			return 0
		}
		at := f.locate(ret.Instr.Results[0])
		if len(at.path) > 0 || root != nil && at.root != root {
			return 0
		}
		root = at.root
	}
	return slices.Index(f.params(), root) + 1
}

func (f *frame) stores() []Store {
	var stores []Store
	params := f.params()
	for _, at := range f.written {
		isBelow := func(other location) bool {
			return other.root == at.root && len(other.path) < len(at.path) && slices.Equal(other.path, at.path[:len(other.path)])
		}
		if slices.ContainsFunc(f.written, isBelow) {
			continue
		}
		var stored *value.Value
		for _, exit := range f.exits {
			stored = value.Join(stored, f.rootIn(exit, at.root).Stored(at.path))
		}
		if stored != nil {
			stores = append(stores, Store{slices.Index(params, at.root), at.path, detach(f.settleCopies(stored)).Trim()})
		}
	}
	return stores
}

// detach returns v without its references to the current function's instructions.
func detach(v *value.Value) *value.Value {
	return v.MapDeep(func(a value.Atom) (value.Atom, bool) { return detachAtom(a), true })
}

func detachAtom(a value.Atom) value.Atom {
	a.Site = 0
	return a
}
