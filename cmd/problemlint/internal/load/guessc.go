package load

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
)

// guessC returns a package C for the API of a dependency, without the C compiler, going by how each
// name is used. Every type is an integer and every constant a distinct number. That is enough for
// importers, which cannot name C's types, and use such constants to compare and to switch.
func guessC(files []*ast.File) *types.Package {
	pkg := types.NewPackage("C", "C")
	declare := func(obj types.Object) { pkg.Scope().Insert(obj) } // the first guess stands
	declareType := func(name string) {
		obj := types.NewTypeName(token.NoPos, pkg, name, nil)
		types.NewNamed(obj, types.Typ[types.Int64], nil)
		declare(obj)
	}
	for _, name := range []string{"GoString", "GoStringN"} {
		params := types.NewTuple(types.NewParam(token.NoPos, pkg, "", types.NewSlice(types.NewInterfaceType(nil, nil).Complete())))
		results := types.NewTuple(types.NewParam(token.NoPos, pkg, "", types.Typ[types.String]))
		declare(types.NewFunc(token.NoPos, pkg, name, types.NewSignatureType(nil, nil, nil, params, results, true)))
	}
	for _, file := range files {
		ast.PreorderStack(file, nil, func(node ast.Node, stack []ast.Node) bool {
			selector, ok := node.(*ast.SelectorExpr)
			if !ok || !isC(selector) {
				return true
			}
			if isOperand(selector, stack[len(stack)-1]) {
				value := constant.MakeInt64(int64(pkg.Scope().Len()))
				declare(types.NewConst(token.NoPos, pkg, selector.Sel.Name, types.Typ[types.UntypedInt], value))
			} else {
				declareType(selector.Sel.Name)
			}
			return false
		})
	}
	pkg.MarkComplete()
	return pkg
}

// isOperand reports whether expr stands where a value does.
func isOperand(expr ast.Expr, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.ValueSpec:
		return expr != parent.Type
	case *ast.CallExpr:
		return expr != parent.Fun
	case *ast.ArrayType:
		return expr == parent.Len
	case *ast.CompositeLit:
		return expr != parent.Type
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.ParenExpr, *ast.KeyValueExpr:
		return true
	}
	return false
}
