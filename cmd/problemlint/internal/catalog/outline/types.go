package outline

import (
	"crypto/sha256"
	"fmt"
	"go/types"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

func typeName(t types.Type) string { return shape.Qualified(shape.Object(t)) }

// isTabled reports whether obj is declared in a library that the engine knows by a table.
func isTabled(obj types.Object) bool {
	return obj.Pkg() != nil && (library.IsStandard(obj.Pkg().Path()) || library.IsOpaque(obj.Pkg().Path()))
}

func isStruct(t types.Type) bool {
	_, ok := t.Underlying().(*types.Struct)
	return ok
}

func isTypeParam(t types.Type) bool {
	_, ok := types.Unalias(t).(*types.TypeParam)
	return ok
}

func (o *outliner) classAt(ref inventory.Ref) inventory.Class { return o.fn.Nodes[ref].Class }

func (p *pkg) classOf(t types.Type) inventory.Class {
	basic, _ := t.Underlying().(*types.Basic)
	_, isFunc := t.Underlying().(*types.Signature)
	switch {
	case p.isCodeType(t):
		return inventory.IsCode
	case isFunc:
		return inventory.IsCallable
	case p.Types.Is(t, shape.Error):
		return inventory.IsError
	case basic != nil && basic.Info()&types.IsString != 0:
		return inventory.IsText
	case basic != nil && basic.Info()&types.IsInteger != 0:
		return inventory.IsNumber
	case p.Types.Is(t, shape.Context):
		return inventory.IsContext
	case p.isForeignHandler(t):
		return inventory.IsCallable
	}
	return inventory.Other
}

// isCodeType leaves out an error whose value is data, and that has no constants: type NotFoundError string.
func (p *pkg) isCodeType(t types.Type) bool {
	name := p.Codes.TypeName(t)
	return name != "" && (!p.Types.Is(t, shape.Error) || len(p.Codes.Codes(name)) > 0)
}

// isForeignHandler reports whether t is a handler whose type does not show the code that it runs: an interface, or a library's.
func (p *pkg) isForeignHandler(t types.Type) bool {
	if shape.Method(t, "ServeHTTP") == nil || p.holdsRouter(t) {
		return false
	}
	return types.IsInterface(t) || shape.Object(t) != nil && isTabled(shape.Object(t))
}

func (p *pkg) isOpenError(t types.Type) bool {
	return p.Types.Is(t, shape.Error) && types.IsInterface(t)
}

// holdsErrors reports whether t is any error, or a pointer to or a collection of such.
func (p *pkg) holdsErrors(t types.Type) bool {
	holder, ok := shape.Deref(t).Underlying().(interface{ Elem() types.Type })
	return p.isOpenError(shape.Deref(t)) || ok && p.isOpenError(holder.Elem())
}

func (p *pkg) holdsCode(f shape.Field) bool {
	class := p.classOf(f.Var.Type())
	return class == inventory.IsCode || class == inventory.IsText && convention.CodeField.Matches(f.Var.Name())
}

// canMatter reports whether a value of type t can hold a code, a handler, a pattern or a router. Others are not outlined.
func (p *pkg) canMatter(t types.Type) bool {
	known, ok := p.matters[t]
	if !ok {
		known = p.canHold(t, false, map[types.Type]bool{})
		p.matters[t] = known
	}
	return known
}

// canHold walks t. A number may be a status, but not every struct that has one matters: inside one, inStruct is set.
func (p *pkg) canHold(t types.Type, inStruct bool, seen map[types.Type]bool) bool {
	const maxTypes = 500 // past which a type is taken to matter
	if seen[t] || len(seen) > maxTypes {
		return !seen[t]
	}
	seen[t] = true
	switch class, obj := p.classOf(t), shape.Object(t); {
	case class == inventory.IsNumber:
		return !inStruct
	case class != inventory.Other || isRouter(t) || inventory.IsCodeStruct(t):
		return true
	case shape.IsContext(t) || p.Types.Is(t, shape.Writer|shape.Request):
		return false
	case obj != nil && library.IsStandard(obj.Pkg().Path()) && p.Types.Fields(t) != nil:
		return false
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		return false
	case *types.Struct:
		for field := range u.Fields() {
			if convention.CodeField.Matches(field.Name()) || convention.StatusCode.Matches(field.Name()) || p.canHold(field.Type(), true, seen) {
				return true
			}
		}
		return p.Types.Is(types.NewPointer(t), shape.Error|shape.APIError)
	case interface{ Elem() types.Type }:
		return p.canHold(u.Elem(), inStruct, seen)
	}
	return true // an interface or a tuple
}

func (p *pkg) describeField(owner types.Type, v *types.Var) inventory.Field {
	field := inventory.Field{Key: typeName(owner) + "." + v.Name(), Owner: typeName(owner), Class: p.classOf(v.Type())}
	if isStruct(v.Type()) {
		field.Struct, field.IsRouter = typeName(v.Type()), isRouter(v.Type())
	}
	return field
}

// callee describes fn, as it is called on a receiver of the given type, if any.
func (p *pkg) callee(fn *types.Func, receiver types.Type) inventory.Callee {
	if receiver == nil || !types.IsInterface(receiver) {
		return inventory.Callee{Func: shape.Qualified(fn)}
	}
	if param, ok := types.Unalias(receiver).(*types.TypeParam); ok {
		receiver = param.Constraint()
	}
	if p.interfaces[receiver] == "" {
		p.describeInterface(receiver)
	}
	return inventory.Callee{Method: fn.Id(), Interface: p.interfaces[receiver]}
}

// describeInterface lists t under a key that it has in every package.
func (p *pkg) describeInterface(t types.Type) {
	described := inventory.Interface{Class: p.classOf(t)}
	if obj := shape.Object(t); obj != nil {
		described.Name, described.Package = shape.Short(typeName(t)), obj.Pkg().Path()
	}
	for method := range t.Underlying().(*types.Interface).Methods() {
		described.Methods = append(described.Methods, inventory.Method{Name: method.Id(), Signature: spell(method)})
	}
	described.Key = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, described)))[:24]
	p.interfaces[t], p.out.Interfaces = described.Key, append(p.out.Interfaces, described)
}

// listTypes lists the methods of the package's types, for calls through interfaces.
func (p *pkg) listTypes() {
	scope := p.Pass.Pkg.Scope()
	for _, name := range scope.Names() {
		obj, ok := scope.Lookup(name).(*types.TypeName)
		if !ok || obj.IsAlias() || p.place(obj.Pos()).IsTest() {
			continue
		}
		named := inventory.Type{Name: shape.Qualified(obj)}
		for selection := range types.NewMethodSet(types.NewPointer(obj.Type())).Methods() {
			named.Methods = append(named.Methods, p.method(selection))
		}
		p.out.Types = append(p.out.Types, named)
	}
}

func (p *pkg) method(selection *types.Selection) inventory.Method {
	fn, owner, path := selection.Obj().(*types.Func), selection.Recv(), selection.Index()
	method := inventory.Method{Name: fn.Id(), Signature: spell(fn)}
	if sig := fn.Signature(); sig.Params().Len() == 0 && sig.Results().Len() == 1 {
		method.GivesCode = p.classOf(sig.Results().At(0).Type()) == inventory.IsCode
	}
	for _, index := range path[:len(path)-1] {
		embedded := p.Types.Fields(owner)[index].Var
		method.Via, owner = append(method.Via, p.describeField(owner, embedded)), embedded.Type()
	}
	method.Callee = p.callee(fn, owner)
	return method
}

// spell returns a text that is the same for identical signatures, whichever package sees them. It is empty for one with a type parameter.
func spell(fn *types.Func) string {
	var text strings.Builder
	for _, tuple := range []*types.Tuple{fn.Signature().Params(), fn.Signature().Results()} {
		for v := range tuple.Variables() {
			t := types.Unalias(v.Type())
			for holder, ok := t.(interface{ Elem() types.Type }); ok; holder, ok = t.(interface{ Elem() types.Type }) { // no named type has Elem
				text.WriteByte('*')
				t = types.Unalias(holder.Elem())
			}
			if basic, ok := t.(*types.Basic); ok {
				text.WriteString(types.Typ[basic.Kind()].Name())
			} else if isTypeParam(t) {
				return ""
			}
			text.WriteString(typeName(t) + ",")
		}
		text.WriteByte(';')
	}
	return text.String()
}
