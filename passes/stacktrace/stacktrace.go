package stacktrace

import (
	_ "embed"
	"slices"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/value"
)

//go:embed doc.go
var doc string

// Analyzer is the stacktrace rule.
var Analyzer = report.Rule("stacktrace", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Flow.Funcs {
		for _, leak := range fn.Leaks {
			i := slices.IndexFunc(leak.Atoms, isStack)
			if i < 0 {
				continue
			}
			route := "reaches the response"
			if leak.Copied {
				route = "is copied into a public field of a problem"
			}
			if leak.Via != "" {
				route += " through " + leak.Via
			}
			d := p.At(leak.Instr, "stack trace from %s %s; log it, and send a trace id in its place", source(leak.Atoms[i]), route)
			d.SuggestedFixes = fix.Stack(p, leak)
			p.Trace(&d, fn, leak, leak.Atoms[i], "the stack trace")
			if !slices.ContainsFunc(found, func(other engine.Finding) bool { return other.Pos == d.Pos }) {
				found = append(found, d)
			}
		}
	}
	for _, exposure := range p.Handlers.Exposures {
		if exposure.Setting == library.SendsStack {
			found = append(found, p.At(exposure.Instr, "with %s the stack trace of a panic reaches the response; set it up to log the stack only", exposure.Name))
		}
	}
	return append(found, returned(p)...)
}

// returned reports the stack traces in errors that a handler leaves to a library which sends their text.
func returned(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, u := range p.Handlers.Unanswered {
		for _, h := range u.Local {
			for _, exit := range h.Exits {
				if i := slices.IndexFunc(exit.Errors, isStack); i >= 0 && u.Framework.Default.SendsText {
					found = append(found, p.At(exit.Instr, "stack trace from %s is returned to %s's default error handler, which sends it; log it, and send a trace id in its place",
						source(exit.Errors[i]), u.Framework.Name))
				}
			}
		}
	}
	return found
}

// isStack reports whether a is a stack trace, or an error of unknown origin that was printed with %+v.
func isStack(a value.Atom) bool { return a.Kind == value.Stack || a.Has(value.Verbose) }

func source(a value.Atom) string {
	if a.Kind != value.Stack || a.Name == "%+v" {
		return "%+v of an error"
	}
	return a.Name
}
