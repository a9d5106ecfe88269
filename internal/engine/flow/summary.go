package flow

import (
	"regexp"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// MaxSummary is the largest number of stores, and of sinks, that a summary holds.
const MaxSummary = 2000

// A Summary is what a caller needs to know of a function. Its values refer to the parameters by value.Param atoms.
type Summary struct {
	Results  []Result
	Stores   []Store
	Sinks    []Sink
	Status   *value.Value // the status that it leaves set
	Alias    int          // 1 + the parameter that it returns, as a fluent builder does
	NoReturn bool
	Works    bool // it changes something, other than logs and metrics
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

func (s *Summary) equal(t *Summary) bool {
	return s.Alias == t.Alias && s.NoReturn == t.NoReturn && s.Works == t.Works && value.Equal(s.Status, t.Status) &&
		slices.EqualFunc(s.Results, t.Results, func(a, b Result) bool { return value.Equal(a.Value, b.Value) }) &&
		slices.EqualFunc(s.Stores, t.Stores, func(a, b Store) bool {
			return a.Param == b.Param && slices.Equal(a.Path, b.Path) && value.Equal(a.Value, b.Value)
		}) &&
		slices.EqualFunc(s.Sinks, t.Sinks, func(a, b Sink) bool {
			return a.Atom == b.Atom && a.TextOnly == b.TextOnly && value.Equal(a.Status, b.Status)
		})
}

func (f *frame) summarise() *Summary {
	s := &Summary{Sinks: f.settleSends(), Works: len(f.Work) > 0, Alias: f.returnedParam(), NoReturn: len(f.Returns) == 0 && f.exitsProgram()}
	results := f.fn.SSA.Signature.Results()
	values := make([]*value.Value, results.Len())
	for n, ret := range f.Returns {
		for i, v := range ret.Values {
			values[i] = value.Join(values[i], detach(f.settleCopies(v)).Limit(value.MaxDepth))
		}
		status, _ := f.exits[n].get(nil)
		s.Status = value.Join(s.Status, detach(status))
	}
	for i, v := range values {
		if len(f.Returns) == 0 {
			v = value.Any // a stub that panics stands for any implementation
		} else if f.types.Is(results.At(i).Type(), shape.Error) && !f.isConstructor(v) {
			v = markReturned(v)
		}
		s.Results = append(s.Results, Result{f.trim(v)})
	}
	s.Stores = f.stores()
	for _, v := range f.escapes {
		f.settleCopies(v)
	}
	if n := max(len(s.Stores), len(s.Sinks)); n > MaxSummary {
		f.skip(f.fn.SSA, "its summary is larger than the limit")
		f.fn.rounds = maxRounds
		s.Stores, s.Sinks = s.Stores[:min(len(s.Stores), MaxSummary)], s.Sinks[:min(len(s.Sinks), MaxSummary)]
	}
	return s
}

// exitsProgram tells a wrapper of log.Fatal from a stub, after which the code is still worth reading.
func (f *frame) exitsProgram() bool {
	return slices.ContainsFunc(f.Calls, func(c *Call) bool {
		return c.Known != nil && c.Known.NoReturn || c.Summary != nil && c.Summary.NoReturn
	})
}

var constructorName = regexp.MustCompile(`^(?i:new|make|wrap)|^(?i:err)|Err(or)?f?$`)

// isConstructor reports whether the function only builds the error result, so that its caller chose it.
func (f *frame) isConstructor(result *value.Value) bool {
	return f.fn.SSA.Signature.Results().Len() == 1 && !result.May(value.Zero) && constructorName.MatchString(f.fn.SSA.Name())
}

func markReturned(v *value.Value) *value.Value {
	return v.Map(func(a value.Atom) (value.Atom, bool) {
		if a.Kind == value.Made || a.Kind == value.Sentinel || a.Kind == value.Typed {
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
		if len(at.path) > value.MaxDepth || slices.ContainsFunc(f.written, isBelow) {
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
