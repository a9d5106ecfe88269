package codes

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A declaration is a package-level function or variable.
type declaration struct {
	node   ast.Node // the function, or the variable's value
	name   *ast.Ident
	obj    types.Object
	owner  string // the mapper's name: for a method of a mapper type, the type's
	isPart bool
}

func (p *Package) findDeclarations() {
	for _, file := range p.files {
		for _, node := range file.Decls {
			fn, ok := node.(*ast.FuncDecl)
			if !ok || fn.Body == nil || p.info.Defs[fn.Name] == nil {
				continue
			}
			obj := p.info.Defs[fn.Name].(*types.Func)
			d := declaration{node: fn, name: fn.Name, obj: obj, owner: shape.Qualified(obj)}
			if recv := obj.Signature().Recv(); recv != nil && p.isMapperType(recv.Type()) {
				d.owner, d.isPart = shape.Qualified(shape.Object(recv.Type())), true
			}
			for result := range obj.Signature().Results().Variables() {
				d.isPart = d.isPart || p.holdsMappers(result.Type())
			}
			p.decls = append(p.decls, d)
		}
	}
	for _, spec := range specs[*ast.ValueSpec](groups(p.files, token.VAR)...) {
		for i, name := range spec.Names {
			if obj := p.info.Defs[name]; obj != nil && i < len(spec.Values) && name.Name != "_" {
				p.decls = append(p.decls, declaration{spec.Values[i], name, obj, shape.Qualified(obj), p.holdsMappers(obj.Type())})
			}
		}
	}
}

// isMapperType reports whether t says which errors it supports, and maps them:
//
//	interface{ Supports(error) bool; Map(error) Problem }
//	func(error) (Problem, bool)
func (p *Package) isMapperType(t types.Type) bool {
	if t == nil {
		return false
	}
	if known := library.TypeOf(t); known != nil {
		return known.Role == library.Mapper
	}
	if obj := shape.Object(t); obj == nil || library.IsStandard(obj.Pkg().Path()) || p.types.Is(t, shape.Error|shape.Responds) {
		return false
	}
	t = shape.Deref(t)
	if _, ok := p.mapperTypes[t]; !ok {
		var asks, maps bool
		for _, sig := range slices.DeleteFunc(signaturesOf(t), func(sig *types.Signature) bool { return !p.answersAboutError(sig) }) {
			first, last := sig.Results().At(0).Type(), sig.Results().At(sig.Results().Len()-1).Type()
			isPlainError := p.types.Is(first, shape.Error) && !p.types.Is(first, shape.APIError)
			asks = asks || isBool(last)
			maps = maps || !isBool(first) && !isPlainError
		}
		p.mapperTypes[t] = asks && maps
	}
	return p.mapperTypes[t]
}

// signaturesOf returns the ways to call a variable of type t.
func signaturesOf(t types.Type) []*types.Signature {
	var signatures []*types.Signature
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		signatures = append(signatures, method.Type().(*types.Signature))
	}
	if sig, ok := t.Underlying().(*types.Signature); ok {
		signatures = append(signatures, sig)
	}
	return signatures
}

// answersAboutError reports whether sig takes an error or a code, returns something, and cannot respond.
func (p *Package) answersAboutError(sig *types.Signature) bool {
	return sig.Results().Len() > 0 && p.takesError(sig) && p.types.Framework(sig) == nil
}

func (p *Package) takesError(sig *types.Signature) bool {
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), p.isErrorOrCode)
}

func (p *Package) isErrorOrCode(v *types.Var) bool {
	return v != nil && (p.types.Is(v.Type(), shape.Error) || p.codeType(v.Type()) != "")
}

// holdsMappers reports whether t is a mapper or a list of them.
func (p *Package) holdsMappers(t types.Type) bool {
	return p.isMapperType(t) || p.isMapperType(elementOf(t))
}
