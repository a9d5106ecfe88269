package response

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Summary lists the ways in which a function can affect the response.
type Summary struct {
	Traces     []Trace
	Renders    bool // it is the method of an error that renders itself
	Dependency bool // no finding can stand inside the function
}

// AFact implements analysis.Fact.
func (*Summary) AFact() {}

// A Trace is the effect of one path through a function.
type Trace struct {
	Steps   []Step
	Signals []Signal // what the path is known to return
	Excused bool     // it tried to respond, or found out that something had
}

// A Signal says that a result is, or is not, a constant.
type Signal struct {
	Result int
	Const  string
	Equal  bool
}

// A Step is one effect on the response, or a condition for the steps after it.
type Step struct {
	Op      library.Op
	Value   *value.Value
	Held    bool // the framework sends nothing until the handlers are done
	Foreign bool // a dependency chose it, and the project cannot change it
	Test    Test // of Value, if Op is asks

	// These are set on a path, and not in a summary.
	site ssa.Instruction
	from *Trace // the callee's own trace, if findings can stand in the callee
}

// The steps that have no effect.
const (
	asks    library.Op = 0                   // tests a parameter
	tooLate            = library.Unknown + 1 // sets an error's status after the body
)

func (s Step) equal(t Step) bool {
	if s.site != t.site || s.Op != t.Op || !value.Equal(s.Value, t.Value) {
		return false
	}
	return s.Held == t.Held && s.Foreign == t.Foreign && s.Test == t.Test
}

// overwrites reports whether s sets just the headers that the step before it has set.
func (s Step) overwrites(before Step) bool {
	sameName := func(a, b value.Field) bool { return a.Key == b.Key }
	isHeader := s.Op == library.SetHeaders || s.Op == library.SetType
	return isHeader && s.Op == before.Op && slices.EqualFunc(s.Value.Known(), before.Value.Known(), sameName)
}

func includes(steps []Step, ops ...library.Op) bool {
	return slices.ContainsFunc(steps, func(s Step) bool { return slices.Contains(ops, s.Op) })
}

// trace returns the finished path p as a caller sees it.
func (p path) trace(signals []Signal) Trace {
	t := Trace{Excused: p.excused && p.failed == nil, Signals: signals}
	for _, s := range p.steps {
		if s.Op == library.Body {
			s.Value = outline(s.Value)
		}
		s.site, s.from = nil, nil
		t.Steps = append(t.Steps, s)
	}
	return t
}

func (t Trace) equal(u Trace) bool {
	return t.Excused == u.Excused && slices.Equal(t.Signals, u.Signals) && slices.EqualFunc(t.Steps, u.Steps, Step.equal)
}

func (t Trace) returnsError() bool {
	return slices.ContainsFunc(t.Signals, func(s Signal) bool { return s.Const == nilConst && !s.Equal })
}

func (t Trace) responds() bool { return includes(t.Steps, library.SetStatus, library.Body) }

// answers reports whether t responds, and does not tell its caller of a failure.
func (t Trace) answers() bool { return t.responds() && !t.returnsError() }

func (t Trace) succeeds() bool { return t.responds() && !fails(t.Steps) }

// passes reports whether t leaves the response to its caller, as a guard does that has no objection.
func (t Trace) passes() bool { return !t.responds() && !t.Excused && !t.returnsError() }

// bind returns the traces as they are for one call, without those that the arguments rule out.
func (s *Summary) bind(b value.Binding, isHandler bool) []Trace {
	// A library's own handler answers as it sees fit, and so does its helper that falls back on an error of its own choice.
	fallsBack := s.Dependency && slices.ContainsFunc(s.Traces, Trace.succeeds)
	isFixedError := func(status *value.Value) bool { return IsError(status) && status.Only(value.Const) }
	var traces []Trace
	for i, t := range s.Traces {
		isFallback := fallsBack && sets(t.Steps, isFixedError)
		isForeign := isFallback || s.Dependency && isHandler
		steps, feasible := t.bind(b)
		if !feasible {
			continue
		}
		for j := range steps {
			steps[j].Foreign = steps[j].Foreign || isForeign
			if !s.Dependency {
				steps[j].from = &s.Traces[i]
			}
		}
		traces = append(traces, Trace{steps, t.Signals, t.Excused})
	}
	return traces
}

func (t Trace) bind(b value.Binding) (steps []Step, feasible bool) {
	steps = make([]Step, 0, len(t.Steps))
	for _, s := range t.Steps {
		s.Value = s.Value.Bind(b)
		if s.Op == library.SetStatus && (s.Value == nil || s.Value.Only(value.Zero)) {
			continue // the renderer that was passed sets none
		}
		if s.Op == asks {
			holds, decided := s.Test.decide(s.Value)
			if decided && holds != s.Test.Holds {
				return nil, false
			}
			if decided || !s.Value.Only(value.Param) {
				continue
			}
		}
		steps = append(steps, s)
	}
	return steps, true
}

// relevantHeaders returns the part of a header map that traces keep, or nil.
func relevantHeaders(headers *value.Value) *value.Value {
	kept := value.Of(slices.Clone(headers.All())...)
	for _, f := range headers.Known() {
		if !value.IsMember(f.Key) || strings.EqualFold(f.Key, typeHeader) || strings.EqualFold(f.Key, codeHeader) {
			kept = kept.With(f.Key, f.Value)
		}
	}
	if len(kept.Known()) == 0 && !kept.IsOpen() {
		return nil
	}
	return kept
}
