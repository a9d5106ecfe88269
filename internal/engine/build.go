package engine

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// Source above these sizes is left out of the SSA form, where it would cost much and say nothing.
const (
	maxLiteralBytes = 20_000 // a package-level table
	maxHelperBytes  = 1_500  // a dependency's function that cannot respond
)

func (p *Package) build(firstParty bool) *ssa.Package {
	program := ssa.NewProgram(p.Pass.Fset, 0)
	program.SetNoReturn(flow.NoReturn)
	for _, imported := range p.Pass.Pkg.Imports() {
		program.CreatePackage(imported, nil, nil, true)
	}
	files, info := p.Pass.Files, *p.Pass.TypesInfo
	info.InitOrder = slices.DeleteFunc(slices.Clone(info.InitOrder), func(init *types.Initializer) bool { return isData(init.Rhs) })
	if !firstParty {
		files = p.withoutBulk(files)
	}
	pkg := program.CreatePackage(p.Pass.Pkg, files, &info, false)
	pkg.Build()
	return pkg
}

// isData reports whether e is a large literal without a function in it.
func isData(e ast.Expr) bool {
	if _, ok := e.(*ast.CompositeLit); !ok || e.End()-e.Pos() < maxLiteralBytes {
		return false
	}
	for n := range ast.Preorder(e) {
		if _, ok := n.(*ast.FuncLit); ok {
			return false
		}
	}
	return true
}

// withoutBulk returns a dependency's files without the bodies of the long functions that have nothing to do with responses.
func (p *Package) withoutBulk(files []*ast.File) []*ast.File {
	var kept []*ast.File
	for _, original := range files {
		file := *original
		file.Decls = slices.Clone(file.Decls)
		for i, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.End()-fn.Pos() > maxHelperBytes && !p.touchesResponse(fn) {
				signature := *fn
				signature.Body = nil
				file.Decls[i] = &signature
			}
		}
		kept = append(kept, &file)
	}
	return kept
}

func (p *Package) touchesResponse(fn *ast.FuncDecl) bool {
	for n := range ast.Preorder(fn) {
		if field, ok := n.(*ast.Field); ok {
			if t := p.Pass.TypesInfo.TypeOf(field.Type); t != nil && p.Types.Is(t, shape.Responds) {
				return true
			}
		}
	}
	return false
}

// functions returns the initialiser, and then the functions of p.Files, each before its literals.
func (p *Package) functions(pkg *ssa.Package) []*ssa.Function {
	var all []*ssa.Function
	var add func(*ssa.Function)
	add = func(fn *ssa.Function) {
		if fn == nil || fn.Pos().IsValid() && p.File(fn.Pos()) == nil {
			return
		}
		all = append(all, fn)
		for _, literal := range fn.AnonFuncs {
			add(literal)
		}
	}
	add(pkg.Func("init"))
	for _, file := range p.Files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok {
				if obj, ok := p.Pass.TypesInfo.Defs[decl.Name].(*types.Func); ok {
					add(pkg.Prog.FuncValue(obj))
				}
			}
		}
	}
	return all
}
