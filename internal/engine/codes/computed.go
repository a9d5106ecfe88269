package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// noteComputed lets a function that computes a status from a code's value stand for all codes of its type.
//
//	case code >= 4000 && code < 5000: return 400
//	return int(code) / 100
//	if strings.HasSuffix(string(code), "_NOT_FOUND") { return 404 }
func (p *Package) noteComputed(d declaration) {
	fn, ok := d.obj.(*types.Func)
	if !ok || len(p.isCode)+len(p.isCandidate) == 0 || !p.mayMapErrors(d) {
		return
	}
	var computed []string
	for n := range ast.Preorder(d.node) {
		if name := p.computesFrom(n, fn, d.node); name != "" && !slices.Contains(computed, name) {
			computed = append(computed, name)
		}
	}
	if len(computed) == 0 || !p.picksStatus(d.node) && !shape.IsStatusName(fn.Name()) {
		return
	}
	for _, name := range computed {
		p.readyMade = append(p.readyMade, Mapper{Name: d.owner, Type: name, IsPart: d.isPart, Prefixes: []string{""}})
	}
}

// computesFrom returns the code type whose value n, in the declaration of fn, orders, divides or searches, or "".
func (p *Package) computesFrom(n ast.Node, fn *types.Func, decl ast.Node) string {
	var operand ast.Expr
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if slices.Contains([]token.Token{token.LSS, token.LEQ, token.GTR, token.GEQ, token.QUO, token.REM, token.SHR}, n.Op) && !p.checksBounds(n) {
			operand = n.X
		}
	case *ast.CallExpr:
		if slices.Contains([]string{"strings.HasSuffix", "strings.Contains", "strings.Split"}, shape.Qualified(p.object(n.Fun))) {
			operand = n.Args[0]
		}
	case *ast.ReturnStmt:
		if len(n.Results) == 1 && shape.IsStatusName(fn.Name()) && p.unconverted(n.Results[0]) != n.Results[0] {
			operand = n.Results[0]
		}
	}
	if operand == nil || p.info.Types[operand].Value != nil {
		return ""
	}
	for assign := range all[*ast.AssignStmt](decl) { // text := string(code)
		if v := p.local(operand); v != nil && p.local(assign.Lhs[0]) == v && p.typeOfExpr(assign.Rhs[0]) != "" {
			return p.typeOfExpr(assign.Rhs[0])
		}
	}
	return p.typeOfExpr(operand)
}

// checksBounds reports whether e guards a look-up in an array: code < 0, int(code) >= len(statuses), code >= end.
func (p *Package) checksBounds(e *ast.BinaryExpr) bool {
	_, isCall := p.unconverted(e.Y).(*ast.CallExpr)
	text, _ := p.constant(e.Y)
	if isCall || text == "0" {
		return true
	}
	codes := p.Codes(p.typeOfExpr(e.X))
	return len(codes) > 0 && codes[len(codes)-1].IsBlank && codes[len(codes)-1].Value == text
}
