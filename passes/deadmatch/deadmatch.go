package deadmatch

import (
	_ "embed"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

//go:embed doc.go
var doc string

// Analyzer is the deadmatch rule.
var Analyzer = report.Rule("deadmatch", doc, check)

func check(p *engine.Package) []engine.Finding {
	found := missedRouting(p)
	for _, fn := range p.Flow.Funcs {
		for _, block := range fn.SSA.Blocks {
			for _, instr := range block.Instrs {
				if m := p.Flow.MatchAt(instr); m != nil && m.Target != nil {
					found = append(found, judge(test{p, m}, fn)...)
				}
			}
		}
	}
	return found
}

// A test is a match in the package that is being checked.
type test struct {
	p *engine.Package
	*flow.Match
}

func judge(t test, fn *flow.Func) []engine.Finding {
	local, from := t.p.Flow.ErrorOf(fn, t.Err)
	err := t.arriving(fn, local, maxCallers)
	if !err.Has(t.isHidden) || t.mayMatch(err) {
		return nil
	}
	others, _ := t.p.Flow.Matches(t.Err)
	standsIn := func(other *flow.Match) bool { return other.Target == t.Target && !test{t.p, other}.isHiddenIn(err) }
	node := t.picker()
	if node == nil || slices.ContainsFunc(others, standsIn) { // err == ErrGone || errors.Is(err, ErrGone)
		return nil
	}
	search := "errors.Is"
	if t.Type != nil {
		search = "errors.As"
	}
	fault, remedy := "it only arrives wrapped", "use "+search
	if chain := (flow.Match{Target: t.Target, Type: t.Type}); (test{t.p, &chain}).isHiddenIn(err) {
		fault, remedy = "only its text arrives", "wrap it with %w"
		if t.IsExact {
			remedy += ", and use " + search
		}
	}
	if err.Has(t.isOtherForm) {
		if err.May(value.Sentinel) {
			return nil // its form is not known
		}
		fault, remedy = "a pointer and a value are different types", "ask for the one that is returned"
	}
	f := engine.AtNode(node, "this test never matches %s, since %s, so the client gets the fallback status; %s", shape.Short(t.name()), fault, remedy)
	t.trace(&f, fn, from, maxCallers)
	return []engine.Finding{f}
}

func (t test) name() string { return shape.Qualified(t.Target) }

// picker returns the syntax of the test if it picks a status, or else nil.
func (t test) picker() ast.Node {
	pos := t.Instr.Pos()
	file := t.p.File(pos)
	if file == nil {
		return nil
	}
	path, _ := astutil.PathEnclosingInterval(file, pos, pos+1)
	if _, isQualified := path[1].(*ast.SelectorExpr); isQualified { // case store.ErrGone:
		path = path[1:]
	}
	if !t.p.Codes.PicksStatus(path) {
		return nil
	}
	return path[0]
}
