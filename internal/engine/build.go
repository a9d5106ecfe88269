package engine

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// Code with more syntax nodes than these is left out of the SSA form, but only if no source or sink can be lost with it.
const (
	maxLiteralNodes = 2_000 // a package-level table of constants, whose content is then unknown
	maxHelperNodes  = 250   // a dependency's function, which is then known by its signature
)

func (p *Package) build(firstParty bool) *ssa.Package {
	program := ssa.NewProgram(p.Pass.Fset, 0)
	program.SetNoReturn(flow.NoReturn)
	for _, imported := range p.Pass.Pkg.Imports() {
		program.CreatePackage(imported, nil, nil, true)
	}
	files, info := p.Pass.Files, *p.Pass.TypesInfo
	info.InitOrder = slices.DeleteFunc(slices.Clone(info.InitOrder), func(init *types.Initializer) bool { return p.isData(init.Rhs) })
	if !firstParty {
		files = p.withoutBulk(files)
	}
	pkg := program.CreatePackage(p.Pass.Pkg, files, &info, false)
	pkg.Build()
	return pkg
}

func isLarger(root ast.Node, limit int) bool {
	for n := range ast.Preorder(root) {
		switch n.(type) {
		case *ast.Comment, *ast.CommentGroup, *ast.ParenExpr:
		default:
			if limit--; limit < 0 {
				return true
			}
		}
	}
	return false
}

// isData reports whether e is a large literal that mentions no variable and no function.
func (p *Package) isData(e ast.Expr) bool {
	if !isLarger(e, maxLiteralNodes) {
		return false
	}
	for n := range ast.Preorder(e) {
		switch n := n.(type) {
		case *ast.FuncLit:
			return false
		case *ast.Ident:
			switch obj := p.Pass.TypesInfo.Uses[n].(type) {
			case *types.Func:
				return false
			case *types.Var:
				if !obj.IsField() {
					return false
				}
			}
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
			if fn, ok := decl.(*ast.FuncDecl); ok && isLarger(fn, maxHelperNodes) && !p.canMatter(fn) {
				signature := *fn
				signature.Body = nil
				file.Decls[i] = &signature
			}
		}
		kept = append(kept, &file)
	}
	return kept
}

// canMatter reports whether fn is given an error, or mentions a response, an API error or a stack.
func (p *Package) canMatter(fn *ast.FuncDecl) bool {
	info := p.Pass.TypesInfo
	if obj, ok := info.Defs[fn.Name].(*types.Func); ok && p.Types.ErrorParam(obj.Signature()) >= 0 {
		return true
	}
	for n := range ast.Preorder(fn) {
		e, ok := n.(ast.Expr)
		if !ok {
			continue
		}
		if t := info.TypeOf(e); t != nil && p.Types.Is(t, shape.Responds|shape.APIError) {
			return true
		}
		name, _ := e.(*ast.Ident)
		callee, _ := info.Uses[name].(*types.Func)
		if known := library.FuncOf(callee); known != nil && known.Result == library.Stack {
			return true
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
