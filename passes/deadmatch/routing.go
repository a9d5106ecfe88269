package deadmatch

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// missedRouting reports the error hooks that know their framework's errors only by a type which its router does not use.
func missedRouting(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, g := range p.Handlers.Globals {
		i := slices.IndexFunc(g.SSA.Params, func(param *ssa.Parameter) bool { return p.Types.Is(param.Type(), shape.Error) })
		if i < 0 || !g.IsValue && !g.IsExported() {
			continue
		}
		matches, areAll := testsOf(p, g.SSA.Params[i], maxCallers)
		if !areAll || slices.ContainsFunc(matches, maySeeRouting) {
			continue
		}
		for _, m := range matches {
			if m.Type == nil {
				continue
			}
			known := library.TypeOf(m.Type)
			if known == nil || known.RouterStatus == "" {
				continue
			}
			if node := (test{p, m}).picker(); node != nil {
				found = append(found, engine.AtNode(node, "the router's own 404 and 405 are no %s, so they miss this test and get the fallback status; read the status with %s",
					m.Target.Pkg().Name()+"."+m.Target.Name(), known.RouterStatus))
			}
		}
	}
	return found
}

// maySeeRouting reports whether m asks for an interface, or for one of a framework's errors by name.
func maySeeRouting(m *flow.Match) bool {
	if m.Type != nil {
		return types.IsInterface(m.Type)
	}
	lib := library.Owner(m.Target.Pkg().Path())
	return lib != nil && lib.Sentinels[shape.Qualified(m.Target)] != 0
}

// testsOf returns the tests of err, also in the helpers that get it, and whether nothing else may look at it.
func testsOf(p *engine.Package, err ssa.Value, depth int) (matches []*flow.Match, areAll bool) {
	matches, calls := p.Flow.Matches(err)
	for _, c := range calls {
		if c.Observes() {
			continue
		}
		if c.Local == nil || depth == 0 {
			return nil, false
		}
		more, ok := testsOf(p, c.Local.SSA.Params[slices.Index(c.Operands, err)], depth-1)
		if !ok {
			return nil, false
		}
		matches = append(matches, more...)
	}
	return matches, true
}
