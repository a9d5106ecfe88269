package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"net/http"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// FallsBackTo500 returns the mapper that fn is, if that gives 500 to every error which it does not test for.
func (p *Program) FallsBackTo500(fn *types.Func) (mapper Mapper, ok bool) {
	for _, m := range p.Mappers() {
		if fn != nil && m.Name == shape.Qualified(fn) {
			mapper.Errors, ok = append(mapper.Errors, m.Errors...), ok || m.Fallback == http.StatusInternalServerError
		}
	}
	return mapper, ok
}

// MayMatchAnother reports whether a test for some other error may catch the named sentinel or type.
func (p *Program) MayMatchAnother(name string) bool {
	return p.lists(name, func(d *Declarations) []string { return d.Chained })
}

// TestedName returns what m tests for, as a mapper lists it.
func TestedName(m *flow.Match) string {
	if m.Type != nil {
		return errorTypeName(m.Type)
	}
	return shape.Qualified(m.Target)
}

// findChained notes the errors that stand for others:
//
//	var ErrNoUser = fmt.Errorf("user: %w", ErrNotFound)
//	func (NoUserError) Is(target error) bool
func (p *Package) findChained() {
	for _, d := range p.decls {
		if p.types.Is(d.obj.Type(), shape.Error) && !p.madeBy(d.node).May(value.Made) {
			p.Own.Chained = append(p.Own.Chained, d.owner)
		}
	}
	for _, spec := range specs[*ast.TypeSpec](groups(p.files, token.TYPE)...) {
		obj := p.info.Defs[spec.Name]
		has := func(method string) bool { return shape.Method(types.NewPointer(obj.Type()), method) != nil }
		if obj != nil && p.isErrorType(obj.Type()) && slices.ContainsFunc([]string{"Is", "As", "Unwrap"}, has) {
			p.Own.Chained = append(p.Own.Chained, shape.Qualified(obj))
		}
	}
}

// PicksStatus reports whether the test that path leads out from decides a status: its arm names, reads or sends one.
func (p *Package) PicksStatus(path []ast.Node) bool {
	stack := slices.Clone(path[1:])
	slices.Reverse(stack)
	return p.picksStatus(armOf(path[0], stack))
}

func (p *Package) picksStatus(arm ast.Node) bool {
	for field := range all[*ast.SelectorExpr](arm) {
		namesStatus := shape.IsStatusName(field.Sel.Name) || shape.IsCodeName(field.Sel.Name)
		if owner := p.info.TypeOf(field.X); namesStatus && owner != nil && p.isErrorType(owner) {
			return true
		}
	}
	for call := range all[*ast.CallExpr](arm) {
		computesOne := p.madeBy(call).May(value.ErrorStatus) && p.types.Is(p.info.TypeOf(call), shape.Scalar|shape.Problem)
		if setsStatus(p.call(call)) || computesOne && !isBool(p.info.TypeOf(call)) {
			return true
		}
	}
	return p.givesStatus(arm)
}

// setsStatus reports whether c, which may be nil, gives the response a status: by its summary, or by its table entry.
func setsStatus(c *flow.Call) bool {
	switch {
	case c == nil:
		return false
	case c.Summary != nil:
		return c.Summary.Status != nil && !c.Summary.Status.Only(value.Zero)
	}
	return slices.ContainsFunc(c.In.Steps, func(s flow.Step) bool { return s.Instr == c.Instr && s.Op == library.SetStatus })
}
