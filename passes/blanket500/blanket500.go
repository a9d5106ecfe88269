package blanket500

import (
	_ "embed"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/codes"
	"github.com/problemlint/problemlint/internal/engine/flow"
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
			found = append(found, judge(p, fn, failure)...)
		}
	}
	hasRegistry := slices.ContainsFunc(p.Codes.Packages, func(d *codes.Declarations) bool { return len(d.Registered) > 0 || d.Unreadable })
	if hasRegistry || len(p.Codes.Registries) > 0 {
		return found // there rawerror reports what no mapper supports
	}
	for _, install := range p.Handlers.Installs {
		if names := p.Codes.Unsupported(p.Handlers.PassedTo(install), p.Codes.Mappers()); len(names) > 0 {
			found = append(found, p.At(install.Instr, "handlers pass on %s, which this error handler never tells apart from a 500; map each to its own status", engine.List(names, 8)))
		}
	}
	return found
}

// judge reports the 500 that an error gets once it has failed every test, if it can still be a domain error.
func judge(p *engine.Package, fn *flow.Func, failure flow.Check) []engine.Finding {
	matches, calls := p.Flow.Matches(failure.Err)
	rest, before := p.Flow.Unmatched(failure.Err, failure.Failed)
	if slices.ContainsFunc(calls, isPredicate) || isSifted(p, fn, failure.Err) {
		return nil
	}
	var tests codes.Mapper
	for _, m := range matches {
		tests.Errors = append(tests.Errors, codes.TestedName(m))
	}
	if len(rest.Preds) > 1 {
		return leftOver(p, sendsDefault(p, fn, rest, before), failure.Value, tests)
	}
	for _, c := range calls {
		if mapper, ok := p.Codes.FallsBackTo500(c.Object); ok && c.Instr.Block() == rest {
			return leftOver(p, sentAfter(p, c), failure.Value, tests, mapper)
		}
	}
	answers := p.Responses.Answers(fn, rest, 0)
	if len(answers) != 1 || !slices.Equal(answers[0].Statuses, []int{500}) || !rest.Dominates(answers[0].Instr.Block()) {
		return nil
	}
	if len(matches) > 0 {
		return leftOver(p, answers[0].Instr, failure.Value, tests)
	}
	if names := append(p.Codes.Unsupported(failure.Value.All(), nil), codesIn(failure.Value)...); len(names) > 0 {
		return []engine.Finding{p.At(answers[0].Instr, "500 is the only answer here, though the error can be %s; give each its own status", engine.List(names, 5))}
	}
	return nil
}

// leftOver reports the domain errors in err that none of the tests singles out, at the instruction that answers them.
func leftOver(p *engine.Package, answer ssa.Instruction, err *value.Value, tests ...codes.Mapper) []engine.Finding {
	plain := err.Filter(func(a value.Atom) bool { return !p.Codes.MayMatchAnother(a.Name) })
	names := p.Codes.Unsupported(plain.All(), tests)
	if answer == nil || len(names) == 0 || slices.Contains(err.All(), flow.Joined) {
		return nil
	}
	return []engine.Finding{p.At(answer, "other errors are told apart here, but a 500 still answers %s; give each its own status", engine.List(names, 5))}
}

// sendsDefault returns the instruction that sends a variable which is still 500 on the way from before to block, or nil:
//
//	status := 500
//	if errors.Is(err, ErrSealed) {
//		status = 409
//	}
//	http.Error(w, "failed", status)
func sendsDefault(p *engine.Package, fn *flow.Func, block, before *ssa.BasicBlock) ssa.Instruction {
	way, responses := slices.Index(block.Preds, before), p.Responses.Of(fn)
	if way < 0 || responses == nil {
		return nil
	}
	is500 := func(v *ssa.Value) bool {
		phi, ok := (*v).(*ssa.Phi)
		if !ok || phi.Block() != block {
			return false
		}
		status, isConst := phi.Edges[way].(*ssa.Const)
		return isConst && status.Value != nil && flow.ConstantText(status.Value) == "500"
	}
	for _, instr := range block.Instrs {
		if slices.Contains(responses.Statuses[instr].Ints(), 500) && slices.ContainsFunc(instr.Operands(nil), is500) {
			return instr
		}
	}
	return nil
}

// sentAfter returns the instruction that sends or returns what the call of a mapper gave, or nil.
func sentAfter(p *engine.Package, c *flow.Call) ssa.Instruction {
	block := c.Instr.Block()
	for _, instr := range block.Instrs[slices.Index(block.Instrs, ssa.Instruction(c.Instr)):] {
		if f := p.Responses.Of(c.In); f != nil && slices.Contains(f.Statuses[instr].Ints(), 500) {
			return instr
		}
		if ret, ok := instr.(*ssa.Return); ok && response.Uses(ret, func(v ssa.Value) bool { return v == c.Instr.Value() }) {
			return instr
		}
	}
	return nil
}

// isPredicate reports whether c may single out errors that cannot be named: isNotFound(err).
func isPredicate(c *flow.Call) bool {
	results := c.Signature.Results()
	return results.Len() > 0 && types.Identical(results.At(results.Len()-1).Type(), types.Typ[types.Bool])
}

// isSifted reports whether err has come through a helper that may have taken some errors out:
//
//	if err := ignoreMissing(store.Remove(id)); err != nil {
func isSifted(p *engine.Package, fn *flow.Func, err ssa.Value) bool {
	_, from := p.Flow.ErrorOf(fn, err)
	return from != nil && from.Summary != nil && p.Types.ErrorParam(from.Signature) >= 0
}

// codesIn returns the codes of the errors in err that leave their status to a mapper.
func codesIn(err *value.Value) []string {
	code, _ := err.Member("code")
	if err.Status() != nil || len(code.Ints()) > 0 {
		return nil
	}
	return slices.DeleteFunc(code.Names(value.Const), func(name string) bool { return strings.Contains(strings.ToLower(name), "internal") })
}
