package survey

import (
	"go/ast"
	"go/types"
	"net/http"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// listUses lists each place where a code is put into an error or a response, with the status that it gets there.
func (s *survey) listUses() {
	for owner, decl := range s.declarations {
		ast.PreorderStack(decl, nil, func(n ast.Node, stack []ast.Node) bool {
			e, ok := n.(ast.Expr)
			if !ok || len(stack) == 0 {
				return true
			}
			key, ok := s.KeyOf(e)
			if !ok {
				return true
			}
			if maker, isUse := s.makerOf(e, stack); maker != nil {
				row := s.row(key, inventory.AtUse, maker, s.statusBeside(maker))
				if row.Status != 0 && s.defines(maker) {
					row.Kind = inventory.Compared
				}
				s.add(row, owner, e)
			} else if isUse {
				s.add(inventory.Row{Key: key, Kind: inventory.AtUse, Title: unread, URI: unread, Seq: unread}, owner, e)
			}
			return false
		})
	}
}

// defines reports whether maker is a call such as define(code, 404), which neither yields an error nor sends one.
func (s *survey) defines(maker ast.Expr) bool {
	c := s.callOf(maker)
	if c == nil || c.Summary == nil || c.Signature.Results().Len() > 0 {
		return false
	}
	mayRespond := c.Summary.Status != nil || s.Types.Framework(c.Signature) != nil || s.Types.Framework(c.In.SSA.Signature) != nil
	return c.Summary.Works && !mayRespond
}

// makerOf returns the literal or call that the code e is handed to, and reports whether the code may be sent from here.
func (s *survey) makerOf(e ast.Expr, stack []ast.Node) (maker ast.Expr, isUse bool) {
	parent := stack[len(stack)-1]
	if pair, ok := parent.(*ast.KeyValueExpr); ok {
		if pair.Key == e {
			return nil, false
		}
		parent = stack[len(stack)-2]
	}
	switch parent := parent.(type) {
	case *ast.CompositeLit:
		if _, isList := s.info.TypeOf(parent).Underlying().(*types.Slice); isList {
			return nil, false
		}
		// writeJSON(w, 404, body{Code: code})
		for _, outer := range slices.Backward(stack) {
			if call, ok := outer.(*ast.CallExpr); ok && s.statusBeside(parent) == 0 && s.statusBeside(call) != 0 {
				return call, true
			} else if _, isExpr := outer.(ast.Expr); ok || !isExpr {
				break
			}
		}
		return parent, true
	case *ast.CallExpr:
		t := s.info.TypeOf(parent)
		if fn, ok := s.object(parent.Fun).(*types.Func); ok && fn.Pkg() != nil {
			if isNeutral(fn.Pkg().Path()) {
				return nil, s.Types.Is(t, shape.Error) // else it is logged or printed
			}
		}
		if types.Identical(t, types.Typ[types.Bool]) {
			return nil, false
		}
		return parent, true
	case *ast.SelectorExpr:
		return nil, false
	}
	return nil, !isTested(parent)
}

// isNeutral reports whether the package at path is a library that has nothing to do with HTTP.
func isNeutral(path string) bool {
	if lib := library.Owner(path); lib != nil {
		return lib.Neutral
	}
	return library.IsStandard(path) && !library.IsWeb(path)
}

// statusBeside returns the one error status that maker is known to give, or that stands among its elements or arguments.
func (s *survey) statusBeside(maker ast.Expr) int {
	if _, isCall := maker.(*ast.CallExpr); isCall && s.Codes.StatusOf(maker) >= http.StatusBadRequest {
		return s.Codes.StatusOf(maker)
	}
	found := 0
	for name, part := range s.named(maker) {
		if status := s.Codes.StatusOf(part); status >= http.StatusBadRequest && s.isStatus(name, part) {
			if found != 0 && status != found {
				return 0
			}
			found = status
		}
	}
	return found
}

// isStatus reports whether e is a web library's constant, or a constant that is given as a status. A limit of 500 is neither.
func (s *survey) isStatus(name string, e ast.Expr) bool {
	if c, ok := s.object(s.unconverted(e)).(*types.Const); ok && c.Pkg() != nil && library.IsWeb(c.Pkg().Path()) {
		return true
	}
	_, isConst := s.constant(e)
	return isConst && (convention.StatusCode.Matches(name) || convention.CodeField.Matches(name))
}
