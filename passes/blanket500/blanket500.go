package blanket500

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/handlers"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/value"
)

//go:embed doc.go
var doc string

// Analyzer is the blanket500 rule.
var Analyzer = report.Rule("blanket500", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Flow.Funcs {
		for _, failure := range fn.Checks {
			names := append(p.Codes.Unsupported(failure.Value.All(), nil), codesIn(failure.Value)...)
			if len(names) == 0 || failure.IsExamined() || len(failure.Failed.Preds) > 1 {
				continue
			}
			answers := p.Responses.Answers(fn, failure.Failed, 0)
			if len(answers) == 1 && isBlanket(answers[0], failure) {
				found = append(found, p.At(answers[0].Instr, "500 is the only answer here, though the error can be %s; give each its own status", engine.List(names, 5)))
			}
		}
	}
	hasRegistry := slices.ContainsFunc(p.Codes.Packages, func(d *codes.Declarations) bool { return len(d.Registered) > 0 || d.Unreadable })
	if hasRegistry || len(p.Codes.Registries) > 0 {
		return found // there rawerror reports what no mapper supports
	}
	for _, install := range p.Handlers.Installs {
		if names := p.Codes.Unsupported(passedTo(p, install), p.Codes.Mappers()); len(names) > 0 {
			found = append(found, p.At(install.Instr, "handlers pass on %s, which this error handler never tells apart from a 500; map each to its own status", engine.List(names, 8)))
		}
	}
	return found
}

// codesIn returns the codes of the errors in err that leave their status to a mapper.
func codesIn(err *value.Value) []string {
	code, _ := err.Member("code")
	if err.Status() != nil || len(code.Ints()) > 0 {
		return nil
	}
	return slices.DeleteFunc(code.Names(value.Const), func(name string) bool { return strings.Contains(strings.ToLower(name), "internal") })
}

func isBlanket(answer response.Answer, failure flow.Check) bool {
	return slices.Equal(answer.Statuses, []int{500}) && failure.Failed.Dominates(answer.Instr.Block())
}

// passedTo returns the errors that reach the global handler which is installed at install.
func passedTo(p *engine.Package, install handlers.Install) []value.Atom {
	all := p.Handlers.Remote()
	for _, h := range p.Handlers.Handlers {
		if p.Handlers.InUse(h.Handler) {
			all = append(all, h.Handler)
		}
	}
	var errs []value.Atom
	for _, h := range all {
		if h.Framework == install.Framework || slices.Contains(install.Handlers, h.FullName) {
			errs = append(errs, h.Errors...)
		}
	}
	return errs
}
