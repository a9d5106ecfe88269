package codes

import (
	"go/ast"
	"go/types"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// TypeName returns the name of t if it is a code type, and otherwise "".
//
// It also names an alias such as "type ErrorCode = string". No rule can hold such codes to
// anything, since they are plain strings to the compiler, but the catalogue lists them.
func (p *Package) TypeName(t types.Type) string {
	if alias, ok := t.(*types.Alias); ok && shape.Object(t) == nil && p.types.IsCodeAlias(alias) {
		return shape.Qualified(alias.Obj())
	}
	return p.codeType(t)
}

// StatusIn returns the one status that n names or makes, or 0.
func (p *Package) StatusIn(n ast.Node) int { return p.statusIn(n) }

// StatusOf returns the status that the constant e is, or that the call e gives its result or the response. Otherwise it is 0.
func (p *Package) StatusOf(e ast.Expr) int {
	if call, ok := e.(*ast.CallExpr); ok && p.status(e) == 0 {
		if statuses := p.statusesOfCall(call); len(statuses) == 1 {
			return statuses[0]
		}
	}
	return p.status(e)
}
