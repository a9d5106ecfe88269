package response

import (
	"go/token"
	"slices"
	"strconv"

	"github.com/problemlint/problemlint/internal/engine/value"
)

const (
	nilConst  = "\x00nil"
	trueConst = "true"
)

// A Test is the outcome of comparing something with a constant.
type Test struct {
	Op    token.Token // EQL, LSS or GTR
	Const string
	Holds bool
}

// A fact is a test that a subject has passed.
type fact struct {
	subject subject
	Test
}

// facts are what a path knows. They keep the walk off paths that cannot happen.
type facts []fact

func (fs facts) with(f fact) facts { return append(slices.Clip(fs), f) }

func (fs facts) without(drop func(fact) bool) facts {
	if !slices.ContainsFunc(fs, drop) {
		return fs
	}
	return slices.DeleteFunc(slices.Clone(fs), drop)
}

func (fs facts) within(others facts) bool {
	return !slices.ContainsFunc(fs, func(f fact) bool { return !slices.Contains(others, f) })
}

// decide returns the outcome of the comparison for v, if it is the same for everything that v may be.
func (t Test) decide(v *value.Value) (holds, decided bool) {
	if t.Const == nilConst {
		isNil := value.Equal(v, value.Nil)
		isFilled := (v.May(value.Shape) || v.May(value.Const)) && !v.May(value.Param)
		return isNil, isNil || isFilled || isMadeError(v)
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

// of returns the outcome of the comparison for a constant.
func (t Test) of(candidate string) bool {
	if t.Op == token.EQL {
		return candidate == t.Const
	}
	x, _ := strconv.Atoi(candidate)
	y, _ := strconv.Atoi(t.Const)
	return x != y && (x < y) == (t.Op == token.LSS)
}

// rulesOutErrors reports whether tested is the status, and no error's status passes the test.
func (t Test) rulesOutErrors(tested, status *value.Value) bool {
	param, ok := tested.Find(value.Param)
	if !ok || !slices.Contains(status.All(), param) {
		return false
	}
	if t.Op == token.EQL {
		return t.Holds && t.Const < "400"
	}
	return t.of("400") != t.Holds && t.of("599") != t.Holds
}

// isMadeError reports whether the error v was certainly made, and not merely passed on.
func isMadeError(v *value.Value) bool {
	return slices.ContainsFunc(v.All(), value.Atom.IsError) && !slices.ContainsFunc(v.All(), func(a value.Atom) bool {
		made := slices.Contains([]value.Kind{value.Made, value.Typed, value.Sentinel, value.Literal}, a.Kind)
		return !made && !a.IsTag() && !a.Has(value.Text|value.Wrapped)
	})
}
