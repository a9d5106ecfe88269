package engine

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
)

// File returns the file that contains pos, or nil.
func (p *Package) File(pos token.Pos) *ast.File {
	for _, file := range p.Files {
		if file.FileStart <= pos && pos <= file.FileEnd {
			return file
		}
	}
	return nil
}

// Path returns the syntax of instr, then each node around it up to the file. It is empty if instr has no source.
func (p *Package) Path(instr ssa.Instruction) []ast.Node {
	pos := flow.Pos(instr)
	if call, ok := instr.(ssa.CallInstruction); ok && call.Common().Pos().IsValid() {
		pos = call.Common().Pos()
	}
	file := p.File(pos)
	if file == nil {
		return nil
	}
	path, _ := astutil.PathEnclosingInterval(file, pos, pos+1)
	_, isStore := instr.(*ssa.Store)
	for i, node := range path {
		switch node := node.(type) {
		case *ast.CallExpr:
			if !isStore && node.Lparen == pos {
				return path[i:]
			}
		case *ast.KeyValueExpr, *ast.CompositeLit:
			if isStore {
				return path[i:]
			}
		case ast.Stmt, *ast.FuncLit, ast.Decl, ast.Spec:
			return path[i:]
		}
	}
	return path
}

// Node returns the call, field or statement that instr came from, or nil.
func (p *Package) Node(instr ssa.Instruction) ast.Node {
	if path := p.Path(instr); len(path) > 0 {
		return path[0]
	}
	return nil
}

// Main returns the declaration of a program's func main, or nil.
func (p *Package) Main() *ast.FuncDecl {
	obj, ok := p.Pass.Pkg.Scope().Lookup("main").(*types.Func)
	if !ok || p.Pass.Pkg.Name() != "main" || p.Flow.Declaring(obj) == nil {
		return nil
	}
	return p.Flow.Declaring(obj).SSA.Syntax().(*ast.FuncDecl)
}
