package rawerror

import (
	_ "embed"
	"slices"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/ruleset"
)

//go:embed doc.go
var doc string

// Analyzer is the rawerror rule.
var Analyzer = report.Rule("rawerror", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Flow.Funcs {
		for _, leak := range fn.Leaks {
			if raw, severity := p.Raw(fn, leak.Atoms, leak.Status); severity > 0 && !isReported(found, p, leak) {
				found = append(found, describe(p, fn, leak, raw, severity))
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
func isReported(found []engine.Finding, p *engine.Package, leak flow.Leak) bool {
	pos := p.At(leak.Instr, "").Pos
	return slices.ContainsFunc(found, func(d engine.Finding) bool { return d.Pos == pos })
}

func describe(p *engine.Package, fn *flow.Func, leak flow.Leak, raw value.Atom, severity ruleset.Severity) engine.Finding {
	route := "reaches the response"
	if leak.Copied {
		route = "is copied into a public field of an API error"
	}
	if leak.Via != "" {
		route += " through " + leak.Via
	}
	d := p.At(leak.Instr, "%s %s; map it to a problem and log the cause", origin(fn, raw), route)
	d.SuggestedFixes, d.Severity = fix.RawError(p, leak), severity
	switch {
	case severity > ruleset.Low:
	case raw.Kind == value.Sent:
		d.Cause = "responses repeat the error of writing them"
	default:
		d.Cause = "responses show the text of an error that was never worded for clients"
	}
	subject := "the error"
	if raw.Kind == value.Panic {
		subject = "the panic value"
	}
	p.Trace(&d, fn, leak, raw, subject)
	return d
}

func origin(fn *flow.Func, a value.Atom) string {
	isWholeParam := a.Kind == value.Param && a.Name == ""
	switch {
	case a.Kind == value.Panic:
		return "recovered panic value"
	case a.Kind == value.Delegated:
		return "error from the wrapped handler"
	case a.Kind == value.Sentinel || a.Kind == value.Typed:
		return "error " + shape.Short(a.Name)
	case a.Kind == value.Param && a.Has(value.Complaint):
		return "error from parsing stored data"
	case isWholeParam && fn != nil && int(a.Param) < len(fn.SSA.Params):
		return "error passed as " + fn.SSA.Params[a.Param].Name()
	case a.Kind == value.Param || a.Name == "":
		return "error of unknown origin"
	}
	return "error from " + a.Name
}
