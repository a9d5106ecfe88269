package missingreturn

import (
	_ "embed"
	"strings"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/ruleset"
)

//go:embed doc.go
var doc string

// Analyzer is the missingreturn rule.
var Analyzer = report.Rule("missingreturn", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Responses.Funcs {
		for _, overrun := range fn.Overruns {
			advice := "return once the error is sent"
			if overrun.IsRepeat {
				advice = "send only one of the two"
			}
			d := finding(p, overrun, "the handler goes on to "+sequel(fn, overrun), advice)
			d.SuggestedFixes = fix.Return(p, fn, overrun)
			found = append(found, d)
		}
		if !mustAbort(p, fn) {
			continue
		}
		for _, overrun := range fn.Unaborted {
			d := finding(p, overrun, "the next handler still runs, since returning does not stop the chain", "call Abort")
			d.SuggestedFixes = fix.Abort(p, fn, overrun.Failed)
			found = append(found, d)
		}
	}
	return found
}

func finding(p *engine.Package, overrun response.Overrun, outcome, advice string) engine.Finding {
	sent := "error response"
	if overrun.IsRedirect {
		sent, advice = "redirect", strings.Replace(advice, "error", "redirect", 1)
	}
	d := p.At(overrun.Failed, "after this %s %s; %s", sent, outcome, advice)
	if overrun.Kind != response.SecondResponse {
		d.Severity = ruleset.High
	}
	p.Step(&d, overrun.Failed, "the %s is sent", sent)
	p.Step(&d, overrun.Reaches, "%s", outcome)
	return d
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
		if call := fn.CallOf(overrun.Reaches); call != nil {
			return "call " + call.Callee
		}
		return "change stored data"
	}
}
