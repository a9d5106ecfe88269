package rawerror

import (
	"cmp"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/handlers"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/ruleset"
)

// returned reports the errors that handlers return, and that nothing of the project's own answers for.
func returned(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	if p.Config.RawErrorReturns == "always" {
		for _, h := range p.Handlers.Handlers {
			found = append(found, atExits(p, h, "is returned unmapped; map it to a problem in the handler")...)
		}
	} else {
		found = append(underDefaults(p), underRegistries(p)...)
	}
	return append(found, fromOperations(p)...)
}

func atExits(p *engine.Package, h *handlers.Local, consequence string) []engine.Finding {
	var found []engine.Finding
	lib := library.Named(h.Framework)
	for _, exit := range h.Exits {
		_, isReturn := exit.Instr.(*ssa.Return)
		errs := slices.DeleteFunc(slices.Clone(p.Handlers.LeftOver(h.Framework, exit.Errors)), func(a value.Atom) bool { return a.Kind == value.Stack })
		if len(errs) > 0 && (isReturn || lib.Detached) {
			worst, severity := errs[0], ruleset.Medium
			if i := slices.IndexFunc(errs, mayTellInternals); i >= 0 {
				worst, severity = errs[i], severityUnder(lib)
			}
			f := p.At(exit.Instr, "%s %s", origin(h.Func, worst), consequence)
			f.Severity = severity
			p.Trace(&f, h.Func, flow.Leak{Instr: exit.Instr}, worst, "the error")
			found = append(found, f)
		}
	}
	return found
}

// mayTellInternals reports whether a is neither bland, nor a sentinel of the project's that the handler itself names: return nil, ErrDenied.
func mayTellInternals(a value.Atom) bool {
	isNamed := a.Kind == value.Sentinel && !a.Has(value.Returned|value.Foreign)
	return !isNamed && !a.Has(value.Bland)
}

// severityUnder returns what a returned error costs under lib's default. A generic 500 is wrong, but tells nothing.
func severityUnder(lib *library.Library) ruleset.Severity {
	if lib.Default.SendsText {
		return ruleset.High
	}
	return ruleset.Medium
}

func answer(lib *library.Library) string {
	if lib.Default.SendsText {
		return lib.Name + "'s default error handler, which sends its text"
	}
	return lib.Name + "'s default error handler, which answers a generic 500"
}

func underDefaults(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, u := range p.Handlers.Unanswered {
		advice := "map it to a problem, or install an error handler"
		if remedy := u.Framework.Default.Remedy; remedy != "" {
			advice = "map it, or install " + remedy + " that replaces unknown errors"
		}
		for _, h := range u.Local {
			found = append(found, atExits(p, h, "is returned to "+answer(u.Framework)+"; "+advice)...)
		}
		if len(u.Remote) > 0 {
			found = append(found, atServer(p, u))
		}
	}
	// A method that two servers call has one fault.
	slices.SortStableFunc(found, func(a, b engine.Finding) int { return cmp.Compare(a.Pos, b.Pos) })
	return slices.CompactFunc(found, func(a, b engine.Finding) bool { return a.Pos == b.Pos })
}

// atServer reports the handlers of other packages, where the server is built or else at func main.
func atServer(p *engine.Package, u handlers.Unanswered) engine.Finding {
	advice := "an error handler that maps errors to problems"
	if remedy := u.Framework.Default.Remedy; remedy != "" {
		advice = remedy + " that replaces unknown errors"
	}
	var node ast.Node = p.Files[0].Name
	if u.App != nil {
		node = p.Node(u.App.Call.Instr)
	} else if main := p.Main(); main != nil {
		node = main.Name
	}
	f := engine.AtNode(node, "an error from %s goes to %s; install %s", engine.List(u.Remote, 5), answer(u.Framework), advice)
	f.Severity = severityUnder(u.Framework)
	return f
}

func underRegistries(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	var registered []codes.Mapper
	for _, registry := range p.Codes.Registries {
		registered = append(registered, registry.Mappers...)
	}
	i := slices.IndexFunc(p.Codes.Registries, func(r *codes.Registry) bool { return r.IsFinal })
	if i < 0 {
		return nil
	}
	registered = append(registered, p.Codes.Standalone()...)
	for _, h := range p.Handlers.Handlers {
		for _, exit := range h.Exits {
			if names := p.Codes.Unsupported(exit.Errors, registered); len(names) > 0 && p.Handlers.InUse(h.Handler) {
				found = append(found, p.At(exit.Instr, "no registered mapper supports %s, so the client gets a generic 500; add a mapper for it", engine.List(names, 5)))
			}
		}
	}
	var faults []string
	for _, h := range p.Handlers.Remote() {
		if names := p.Codes.Unsupported(h.Errors, registered); len(names) > 0 {
			faults = append(faults, h.Name+" returns "+engine.List(names, 5))
		}
	}
	if len(faults) > 0 {
		found = append(found, engine.AtNode(p.Codes.Registries[i].Node, "%s, which no registered mapper supports, so the client gets a generic 500; add a mapper", engine.List(faults, 5)))
	}
	for i := range found {
		found[i].Severity = ruleset.Medium
	}
	return found
}

func fromOperations(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, op := range p.Handlers.Operations {
		lib := op.Call.Known.Library
		if p.Handlers.IsCustom(lib.Name) && p.Config.RawErrorReturns != "always" {
			continue
		}
		consequence := "is returned to " + lib.Name + ", which sends its text; map it to a status error and log the cause"
		if op.Local != nil {
			found = append(found, atExits(p, op.Local, consequence)...)
		} else if len(op.Errors) > 0 {
			found = append(found, p.At(op.Call.Instr, "in %s, %s %s", op.Name, origin(nil, op.Errors[0]), consequence))
		}
	}
	return found
}
