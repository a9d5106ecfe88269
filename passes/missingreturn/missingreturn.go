package missingreturn

import (
	_ "embed"
	"slices"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
)

//go:embed doc.go
var doc string

// Analyzer is the missingreturn rule.
var Analyzer = report.Rule("missingreturn", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Responses.Funcs {
		for _, overrun := range fn.Overruns {
			d := p.At(overrun.Failed, "after this error response the handler goes on to %s; return once the error is sent", sequel(fn, overrun))
			d.SuggestedFixes = fix.Return(p, fn, overrun)
			found = append(found, d)
		}
		if !mustAbort(p, fn) {
			continue
		}
		for _, failed := range fn.Unaborted {
			if !slices.ContainsFunc(fn.Overruns, func(o response.Overrun) bool { return o.Failed == failed }) {
				d := p.At(failed, "after this error response the next handler still runs, since returning does not stop the chain; call Abort")
				d.SuggestedFixes = fix.Abort(p, fn, failed)
				found = append(found, d)
			}
		}
	}
	return found
}

// mustAbort reports whether fn is a middleware in a framework that runs the next handler unless it is told not to.
func mustAbort(p *engine.Package, fn *response.Func) bool {
	lib := p.Types.Framework(fn.SSA.Signature)
	return p.Handlers.IsMiddleware(fn) && lib.RunsNextUnlessAborted
}

func sequel(fn *response.Func, overrun response.Overrun) string {
	switch overrun.Kind {
	case response.NextHandler:
		return "run the next handler"
	case response.SecondResponse:
		return "write a second response"
	default:
		for _, call := range fn.Calls {
			if call.Instr == overrun.Reaches {
				return "call " + call.Callee
			}
		}
		return "change stored data"
	}
}
