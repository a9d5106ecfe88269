package rawerror

import (
	_ "embed"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

//go:embed doc.go
var doc string

// Analyzer is the rawerror rule.
var Analyzer = report.Rule("rawerror", doc, check)

func check(p *engine.Package) []analysis.Diagnostic {
	var found []analysis.Diagnostic
	for _, fn := range p.Flow.Funcs {
		for _, leak := range fn.Leaks {
			if raw, ok := rawIn(p, fn, leak.Atoms, leak.Status); ok && !isReported(found, p, leak) {
				found = append(found, describe(p, fn, leak, raw))
			}
		}
	}
	for _, exposure := range p.Handlers.Exposures {
		switch exposure.Setting {
		case library.SendsErrors:
			found = append(found, p.At(exposure.Instr, "%s sends the text of every error to the client; send a problem and log the cause", exposure.Name))
		case library.PanicToError:
			found = append(found, p.At(exposure.Instr, "%s hands the panic value to the default error handler, which sends it; install an error handler that sends a problem", exposure.Name))
		default:
		}
	}
	return append(found, returned(p)...)
}

// isReported reports whether leak's call has a finding already, as when it sends both a header and a body.
func isReported(found []analysis.Diagnostic, p *engine.Package, leak flow.Leak) bool {
	pos := p.At(leak.Instr, "").Pos
	return slices.ContainsFunc(found, func(d analysis.Diagnostic) bool { return d.Pos == pos })
}

// rawIn returns an atom that the client should not see with this status.
func rawIn(p *engine.Package, fn *flow.Func, atoms []value.Atom, status *value.Value) (value.Atom, bool) {
	for _, a := range atoms {
		var raw bool
		switch {
		case a.Has(value.Complaint):
			raw = p.Config.RawErrorInput == "report" || !describesInput(fn, a, atoms, status)
		case a.Has(value.Safe):
			// An API error is made to be sent as it is. Its text in a 5xx is passed on unseen, like any other.
			raw = a.Kind == value.Typed && a.Name != "" && a.Has(value.Returned) && !a.Has(value.Encoded|value.Foreign) && status.Only(value.Const) && isServerStatus(status)
		case a.Has(value.Verbose):
		case a.Kind == value.Param:
			raw = a.Has(value.AsError) && mayReceiveRaw(p, fn, a, status)
		case a.Kind == value.Made:
			raw = a.Has(value.Returned) && !isValidationStatus(status)
		case a.Kind == value.Sentinel || a.Kind == value.Typed:
			raw = a.Has(value.Returned)
		default:
			raw = a.IsError() || a.Kind == value.Panic
		}
		if raw {
			return a, true
		}
	}
	return value.Atom{}, false
}

// describesInput reports whether the parser's error a is about data from the request.
// Where the data has several origins, or none that can be read, the status shows whom the author blames.
func describesInput(fn *flow.Func, a value.Atom, all []value.Atom, status *value.Value) bool {
	if a.Kind == value.Request {
		return true
	}
	if isServerStatus(status) {
		return false
	}
	var mayBeInput, isStored bool
	for _, other := range all {
		isOwnState := other.Kind == value.Param && other.Param == 0 && fn.SSA.Signature.Recv() != nil && fn.Steps != nil
		mayBeInput = mayBeInput || other.Has(value.Complaint) && other.Kind != value.Unknown && !isOwnState
		isStored = isStored || other.Has(value.Complaint) && (other.Has(value.Outside) || isOwnState)
	}
	return mayBeInput || !isStored && len(status.Ints()) > 0 && slices.Min(status.Ints()) >= 400
}

func isServerStatus(status *value.Value) bool {
	codes := status.Ints()
	return len(codes) > 0 && slices.Min(codes) >= 500
}

// isValidationStatus reports whether status may be 400 or 422. One that cannot be read may.
func isValidationStatus(status *value.Value) bool {
	codes := status.Ints()
	return len(codes) == 0 || slices.Contains(codes, 400) || slices.Contains(codes, 422)
}

// mayReceiveRaw reports whether the error parameter a can be raw. It cannot if every caller is known and passes a harmless one.
func mayReceiveRaw(p *engine.Package, fn *flow.Func, a value.Atom, status *value.Value) bool {
	if fn.IsExported() || fn.IsValue || len(fn.Callers) == 0 || fn.SSA.Signature.Recv() != nil && p.Types.Is(fn.SSA.Signature.Recv().Type(), shape.Error) {
		return true
	}
	return slices.ContainsFunc(fn.Callers, func(call *flow.Call) bool {
		atoms := call.Binding.Atom(a).Text().All()
		if slices.ContainsFunc(atoms, func(a value.Atom) bool { return a.Kind == value.Param && a.Has(value.AsError) }) {
			return true
		}
		_, raw := rawIn(p, call.In, atoms, status.Bind(call.Binding))
		return raw
	})
}

func describe(p *engine.Package, fn *flow.Func, leak flow.Leak, raw value.Atom) analysis.Diagnostic {
	route := "reaches the response"
	if leak.Copied {
		route = "is copied into a public field of an API error"
	}
	if leak.Via != "" {
		route += " through " + leak.Via
	}
	d := p.At(leak.Instr, "%s %s; map it to a problem and log the cause", origin(fn, raw), route)
	d.SuggestedFixes = fix.RawError(p, leak)
	return d
}

func origin(fn *flow.Func, a value.Atom) string {
	switch {
	case a.Kind == value.Panic:
		return "recovered panic value"
	case a.Kind == value.Delegated:
		return "error from the wrapped handler"
	case a.Kind == value.Sentinel || a.Kind == value.Typed:
		return "error " + shape.Short(a.Name)
	case a.Kind == value.Param && a.Has(value.Complaint):
		return "error from parsing stored data"
	case a.Kind == value.Param && fn != nil && int(a.Param) < len(fn.SSA.Params) && a.Name == "":
		return "error passed as " + fn.SSA.Params[a.Param].Name()
	case a.Kind == value.Param || a.Name == "":
		return "error of unknown origin"
	}
	return "error from " + a.Name
}
