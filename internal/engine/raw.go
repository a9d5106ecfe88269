package engine

import (
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/ruleset"
)

// Raw returns the one of the atoms that a client should see least if fn sends them with status, and how much that matters.
// The severity is 0 if it may see them all.
func (p *Package) Raw(fn *flow.Func, atoms []value.Atom, status *value.Value) (value.Atom, ruleset.Severity) {
	return message{Package: p, fn: fn, atoms: atoms, status: status}.raw()
}

// A message is what one function sends with one status.
type message struct {
	*Package
	fn     *flow.Func
	atoms  []value.Atom
	status *value.Value
	depth  int // how many callers above the leak fn is
}

// maxCallers is how far up an error parameter is followed, before it is taken for any error.
const maxCallers = 3

// raw returns the atom that the client should see least, and how much that matters.
func (m message) raw() (worst value.Atom, severity ruleset.Severity) {
	for _, a := range m.atoms {
		if severity < ruleset.High && m.isRaw(a) && m.severity(a) > severity {
			worst, severity = a, m.severity(a)
		}
	}
	return worst, severity
}

// severity tells the internals of the service from what its author more or less meant to say.
func (m message) severity(a value.Atom) ruleset.Severity {
	isOwn := a.Has(value.Matched) || a.IsAuthoredError() && !a.Has(value.Foreign)
	isInput := a.Has(value.Complaint) && m.describesInput(a)
	isMeantForClient := m.status.Within(400, 499) || a.IsAuthoredError() && m.status.Within(200, 299)
	mayBe4xx := m.status.May(value.ErrorStatus) || slices.ContainsFunc(m.status.Ints(), func(status int) bool { return status/100 == 4 })
	hasOwnBranch := a.Has(value.Matched) && mayBe4xx
	switch {
	case a.Kind == value.Sent, isInput, a.Has(value.Safe | value.Bland), hasOwnBranch, isOwn && isMeantForClient:
		return ruleset.Low
	case a.Kind == value.Param:
		return m.received(a)
	}
	return ruleset.High
}

func (m message) isRaw(a value.Atom) bool {
	switch {
	case a.Has(value.Complaint):
		return m.reportsInput() || !m.describesInput(a)
	case a.Has(value.FedInput) && m.status.Within(400, 422) && m.mayBeValidation():
		return m.reportsInput() && a.Kind != value.Made
	case a.Has(value.Safe):
		return m.hidesAPIError(a)
	case a.Has(value.Verbose):
		return false // stacktrace reports it
	case a.Kind == value.Param:
		return a.Has(value.AsError) && m.received(a) > 0
	case a.Kind == value.Made:
		return a.Has(value.Returned) && !m.mayBeValidation()
	case a.Kind == value.Sentinel, a.Kind == value.Typed:
		return a.Has(value.Returned)
	}
	return a.IsError() || a.Kind == value.Panic
}

func (m message) reportsInput() bool { return m.Config.RawErrorInput == "report" }

func (m message) blamesServer() bool { return m.status.Within(500, 599) }

// mayBeValidation reports whether the status may be 400 or 422. One that cannot be read may.
func (m message) mayBeValidation() bool {
	codes := m.status.Ints()
	return len(codes) == 0 || slices.Contains(codes, 400) || slices.Contains(codes, 422)
}

// hidesAPIError reports whether an API error, which is made to be sent as it is, is passed on unseen like any other:
//
//	if err := reserve(); err != nil {
//		http.Error(w, err.Error(), 500)
func (m message) hidesAPIError(a value.Atom) bool {
	isOwn := a.Kind == value.Typed && a.Name != "" && !a.Has(value.Foreign)
	isPrinted := a.Has(value.Returned) && !a.Has(value.Encoded)
	is5xx := m.status.Only(value.Const) && m.blamesServer()
	return isOwn && isPrinted && is5xx
}

// describesInput reports whether the parser's error a is about data from the request.
// Where the data has several origins, or none that can be read, the status shows whom the author blames.
func (m message) describesInput(a value.Atom) bool {
	switch {
	case a.Kind == value.Request && !a.Has(value.Presumed):
		return true
	case m.blamesServer():
		return false
	case slices.ContainsFunc(m.atoms, m.mayBeAboutInput):
		return true
	}
	return m.status.Within(400, 599) && !slices.ContainsFunc(m.atoms, m.isAboutStoredData)
}

func (m message) mayBeAboutInput(a value.Atom) bool {
	return a.Has(value.Complaint) && a.Kind != value.Unknown && !m.isOwnState(a)
}

func (m message) isAboutStoredData(a value.Atom) bool {
	return a.Has(value.Complaint) && (a.Has(value.Outside) || m.isOwnState(a))
}

// isOwnState reports whether a is held by the receiver of a method that responds.
func (m message) isOwnState(a value.Atom) bool {
	isFirst := a.Kind == value.Param && a.Param == 0
	return isFirst && m.fn.SSA.Signature.Recv() != nil && m.fn.Steps != nil
}

// received returns the worst that the error parameter a can be. That is 0 if all who pass it are known, and pass a harmless one.
func (m message) received(a value.Atom) ruleset.Severity {
	calls := m.passers(a)
	if len(calls) == 0 || m.depth == maxCallers {
		return ruleset.High
	}
	var worst ruleset.Severity
	for _, call := range calls {
		if flow.IsWithheld(a, m.status, call.Binding) {
			continue
		}
		_, severity := message{m.Package, call.In, call.Binding.Atom(a).Text().All(), m.status.Bind(call.Binding), m.depth + 1}.raw()
		if worst = max(worst, severity); worst == ruleset.High {
			break
		}
	}
	return worst
}

// passers returns all the places that give the parameter or captured variable a its value, or nil if some are unknown.
func (m message) passers(a value.Atom) []*flow.Call {
	recv := m.fn.SSA.Signature.Recv()
	switch {
	case !m.fn.IsValue && int(a.Param) >= len(m.fn.SSA.Params):
		return m.fn.Callers
	case int(a.Param) >= len(m.fn.SSA.Params):
		return m.fn.Closures
	case m.fn.IsExported(), m.fn.IsValue, recv != nil && m.Types.Is(recv.Type(), shape.Error):
		return nil
	}
	return m.fn.Callers
}
