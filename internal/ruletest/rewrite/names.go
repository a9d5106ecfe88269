package rewrite

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
)

// Rename gives meaningless names to variables, parameters, results and unexported functions.
func Rename(e *Editor) {
	// Keyed by position, since the variable of a type switch is one object per clause.
	names := map[token.Pos]string{}
	for _, file := range e.pkg.Syntax {
		for node := range ast.Preorder(file) {
			id, ok := node.(*ast.Ident)
			if !ok || id == file.Name || id.Name == "_" {
				continue
			}
			if obj, defines := e.pkg.TypesInfo.Defs[id]; defines && canRename(obj) && e.choose() {
				names[id.Pos()] = fmt.Sprintf("x%d", len(names))
			}
		}
	}
	for id := range e.pkg.TypesInfo.Defs {
		if name, ok := names[id.Pos()]; ok {
			e.replace(id.Pos(), id.End(), name)
		}
	}
	for id, obj := range e.pkg.TypesInfo.Uses {
		if name, ok := names[obj.Pos()]; ok {
			e.replace(id.Pos(), id.End(), name)
		}
	}
}

// canRename leaves out what has meaning: fields are encoded by name, and methods satisfy interfaces.
func canRename(obj types.Object) bool {
	switch obj := obj.(type) {
	case nil: // the variable of a type switch
		return true
	case *types.Var:
		return !obj.Exported() && !obj.IsField()
	case *types.Func:
		isEntry := obj.Name() == "main" || obj.Name() == "init"
		return !obj.Exported() && obj.Signature().Recv() == nil && !isEntry
	}
	return false
}

// AliasImports imports packages under meaningless names.
func AliasImports(e *Editor) {
	aliases := map[types.Object]string{}
	for _, file := range e.pkg.Syntax {
		for _, spec := range file.Imports {
			imported := e.pkg.TypesInfo.PkgNameOf(spec)
			if imported.Name() != "_" && imported.Name() != "." && e.choose() {
				aliases[imported] = fmt.Sprintf("alias%d", len(aliases))
				e.replace(spec.Pos(), spec.Path.Pos(), aliases[imported]+" ")
			}
		}
	}
	for id, obj := range e.pkg.TypesInfo.Uses {
		if alias, ok := aliases[obj]; ok {
			e.replace(id.Pos(), id.End(), alias)
		}
	}
}
