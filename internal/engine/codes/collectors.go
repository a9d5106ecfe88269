package codes

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// findCollectors notes the functions that take mappers and add to a collection which outlives the call.
func (p *Package) findCollectors() {
	for before := -1; before < len(p.Own.Collectors); {
		before = len(p.Own.Collectors)
		for _, d := range p.decls {
			fn, ok := d.obj.(*types.Func)
			if !ok || p.isCollector(fn) || !slices.ContainsFunc(slices.Collect(fn.Signature().Params().Variables()), p.takesParts) {
				continue
			}
			if slices.ContainsFunc(slices.Collect(ast.Preorder(d.node)), p.collects) {
				p.Own.Collectors = append(p.Own.Collectors, shape.Qualified(fn))
			}
		}
	}
}

// collects reports whether n adds to something that its function did not make itself:
//
//	append(r.mappers, m), r.statuses[code] = status, maps.Copy(r.statuses, table), r.Register(m)
func (p *Package) collects(n ast.Node) bool {
	var target ast.Expr
	switch n := n.(type) {
	case *ast.AssignStmt:
		if index, ok := n.Lhs[0].(*ast.IndexExpr); ok {
			target = index.X
		}
	case *ast.CallExpr:
		if name := shape.Qualified(p.object(n.Fun)); name == "append" || name == "maps.Copy" {
			target = n.Args[0]
		} else if fn := p.callee(n); fn != nil && p.isCollector(fn) {
			target = n.Fun
		}
	}
	if target == nil {
		return false
	}
	names := slices.Collect(all[*ast.Ident](target))
	isArgument := len(names) == 1 && p.variable(names[0], types.ParamVar) != nil
	return len(names) > 0 && !isArgument && p.variable(names[0], types.LocalVar, types.ResultVar) == nil
}

// isCollector reports whether fn is known to add to a registry, or can do nothing else with a mapper: it is
// an interface's method that returns nothing.
func (p *Package) isCollector(fn *types.Func) bool {
	if sig := fn.Signature(); sig.Recv() != nil && types.IsInterface(sig.Recv().Type()) {
		return sig.Results().Len() == 0 && !p.takesError(sig) && slices.ContainsFunc(slices.Collect(sig.Params().Variables()), p.takesParts)
	}
	return p.lists(shape.Qualified(fn), func(d *Declarations) []string { return d.Collectors })
}

// takesParts reports whether a parameter is a mapper or a table of codes, or a list of these.
func (p *Package) takesParts(param *types.Var) bool {
	return p.isPartType(param.Type()) || p.isPartType(elementOf(param.Type()))
}

func (p *Package) isPartType(t types.Type) bool {
	if t == nil {
		return false
	}
	table, ok := t.Underlying().(*types.Map)
	return ok && p.codeType(table.Key()) != "" || p.isMapperType(t)
}
