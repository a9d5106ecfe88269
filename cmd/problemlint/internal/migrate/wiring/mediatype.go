package wiring

import (
	"go/ast"
	"go/constant"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/shape"
)

// findTypeTests notes where the service treats its own JSON responses apart, which a problem no longer is:
//
//	if recorder.Header().Get("Content-Type") == "application/json" {
func (s *survey) findTypeTests() {
	for test := range nodes[*ast.IfStmt](s) {
		var readsType, namesJSON bool
		ast.Inspect(test, func(node ast.Node) bool {
			if e, ok := node.(ast.Expr); ok {
				readsType, namesJSON = readsType || s.readsOwnType(e), namesJSON || s.isText(e, "application/json")
			}
			return node != test.Body && node != test.Else
		})
		if readsType && namesJSON {
			s.found.TypeTests = append(s.found.TypeTests, s.position(test.Pos()))
		}
	}
}

// readsOwnType reports whether e gets the Content-Type from a response writer's headers.
func (s *survey) readsOwnType(e ast.Expr) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok || s.key(call.Fun) != "net/http.Header.Get" || !s.isText(call.Args[0], "Content-Type") {
		return false
	}
	for node := range ast.Preorder(call.Fun) {
		if owner, ok := node.(ast.Expr); ok && s.Pass.TypesInfo.TypeOf(owner) != nil && s.Types.Is(s.Pass.TypesInfo.TypeOf(owner), shape.Writer) {
			return true
		}
	}
	return false
}

func (s *survey) isText(e ast.Expr, text string) bool {
	value := s.Pass.TypesInfo.Types[e].Value
	return value != nil && value.Kind() == constant.String && strings.EqualFold(constant.StringVal(value), text)
}
