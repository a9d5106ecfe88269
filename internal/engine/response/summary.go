package response

import (
	"go/token"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Summary lists the ways in which a function can affect the response.
type Summary struct {
	Traces     []Trace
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
	Held    bool  // the framework sends nothing until the handlers are done
	Foreign bool  // a dependency chose it, and the project cannot change it
	Test    *Test // of Value, in place of an Op
}

// A Test compares a parameter with a constant.
type Test struct {
	Op    token.Token // EQL, LSS or GTR
	Const string
	Holds bool
}

// step is a Step of the function that is being walked.
type step struct {
	Step
	site ssa.Instruction
	from *Trace // the callee's own trace, if findings can stand in the callee
}

func (s Step) equal(t Step) bool {
	return s.Op == t.Op && s.Held == t.Held && s.Foreign == t.Foreign && value.Equal(s.Value, t.Value) && (s.Test == t.Test || s.Test != nil && t.Test != nil && *s.Test == *t.Test)
}

func (t *Trace) response() *Response {
	if t == nil {
		return nil
	}
	steps := make([]step, len(t.Steps))
	for i, s := range t.Steps {
		steps[i].Step = s
	}
	return replay(steps)
}

func includes(steps []Step, op library.Op) bool {
	return slices.ContainsFunc(steps, func(s Step) bool { return s.Op == op })
}

func (t *Trace) responds() bool {
	return includes(t.Steps, library.SetStatus) || includes(t.Steps, library.Body)
}

func (t *Trace) returnsError() bool {
	return slices.ContainsFunc(t.Signals, func(s Signal) bool { return s.Const == nilConst && !s.Equal })
}

func (s *Summary) answersWithoutFailing() bool {
	return slices.ContainsFunc(s.Traces, func(t Trace) bool { return t.responds() && !fails(t.Steps) })
}

// maxTraces bounds a summary. A function with more is a handler, whose callers learn nothing from the rest.
const maxTraces = 64

func (s *Summary) add(t Trace) {
	same := func(other Trace) bool {
		return t.Excused == other.Excused && slices.Equal(t.Signals, other.Signals) && slices.EqualFunc(t.Steps, other.Steps, Step.equal)
	}
	if len(s.Traces) < maxTraces && !slices.ContainsFunc(s.Traces, same) {
		s.Traces = append(s.Traces, t)
	}
}

// bind returns the steps of t for one call, or false if the arguments rule the trace out.
func (t *Trace) bind(b value.Binding) ([]Step, bool) {
	steps := make([]Step, 0, len(t.Steps))
	for _, s := range t.Steps {
		s.Value = s.Value.Bind(b)
		if s.Test != nil {
			if holds, decided := s.Test.decide(s.Value); decided && holds != s.Test.Holds {
				return nil, false
			} else if decided || !s.Value.Only(value.Param) {
				continue
			}
		}
		steps = append(steps, s)
	}
	return steps, true
}

// decide returns the outcome of the comparison for v, if it is the same for everything that v may be.
func (t *Test) decide(v *value.Value) (holds, decided bool) {
	if t.Const == nilConst {
		if value.Equal(v, value.Nil) {
			return true, true
		}
		return false, v != nil && (v.May(value.Shape) || v.May(value.Const)) && !v.May(value.Param) || isNeverNil(v)
	}
	candidates := v.Names(value.Const)
	if len(candidates) == 0 && v.May(value.ErrorStatus) && t.Op != token.EQL {
		candidates = []string{"400", "599"}
	} else if !v.Only(value.Const) {
		return false, false
	}
	holds = t.of(candidates[0])
	return holds, !slices.ContainsFunc(candidates, func(c string) bool { return t.of(c) != holds })
}

func (t *Test) of(candidate string) bool {
	x, _ := strconv.Atoi(candidate)
	y, _ := strconv.Atoi(t.Const)
	return t.Op == token.EQL && candidate == t.Const || t.Op == token.LSS && x < y || t.Op == token.GTR && x > y
}

// rulesOutErrors reports whether tested is the status, and no error's status passes the test.
func (t *Test) rulesOutErrors(tested, status *value.Value) bool {
	param, ok := tested.Find(value.Param)
	if !ok || !slices.Contains(status.All(), param) {
		return false
	}
	if t.Op == token.EQL {
		return t.Holds && t.Const < "400"
	}
	return t.of("400") != t.Holds && t.of("599") != t.Holds
}

// isNeverNil reports whether the error v was certainly made, and not merely passed on.
func isNeverNil(v *value.Value) bool {
	return slices.ContainsFunc(v.All(), value.Atom.IsError) && !slices.ContainsFunc(v.All(), func(a value.Atom) bool {
		made := a.Kind == value.Made || a.Kind == value.Typed || a.Kind == value.Sentinel || a.Kind == value.Literal
		return !made && !a.IsTag() && !a.Has(value.Text|value.Wrapped)
	})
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
