package codes

import (
	"go/ast"
	"go/types"
	"net/http"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// isBase reports whether one error type t stands for many errors, which it tells apart by a code or a status.
func (p *Package) isBase(t types.Type) bool {
	isDeclared := p.config.APIErrors.Has(shape.Object(t)) || p.types.Is(t, shape.Problem)
	if isDeclared || p.codeType(t) != "" || elementOf(shape.Deref(t)) != nil {
		return true
	}
	extendsAnother := slices.ContainsFunc(p.types.Fields(t), func(f shape.Field) bool {
		return f.Var.Embedded() && !types.IsInterface(f.Var.Type()) && p.isErrorType(f.Var.Type())
	})
	namesItsCase := p.types.CodeField(t) != nil || p.types.HasStatus(t) || slices.ContainsFunc(p.types.Fields(t), isKind)
	return !extendsAnother && namesItsCase
}

// isKind reports whether a field holds one of an enumeration that is made of variables:
//
//	var Denied, Invalid = Kind{"denied"}, Kind{"invalid"}
func isKind(f shape.Field) bool {
	kind := shape.Object(f.Var.Type())
	if kind == nil || kind.Pkg() != f.Var.Pkg() || types.IsInterface(kind.Type()) {
		return false
	}
	scope := kind.Pkg().Scope()
	isOther := func(name string) bool {
		return name == kind.Name() || !types.Identical(scope.Lookup(name).Type(), f.Var.Type())
	}
	_, isStruct := kind.Type().Underlying().(*types.Struct)
	return isStruct && len(slices.DeleteFunc(scope.Names(), isOther)) > 1
}

// findValidation notes the project's errors whose own text speaks of validation, or that a Validate method makes.
func (p *Package) findValidation() {
	for _, d := range p.decls {
		subject := d.obj // a sentinel
		if fn, ok := d.obj.(*types.Func); ok {
			if convention.Validate.Matches(fn.Name()) && p.types.ErrorResult(fn.Signature()) >= 0 {
				p.Own.Validation = append(p.Own.Validation, p.errorsIn(d.node)...)
			}
			if subject = nil; fn.Signature().Recv() != nil && convention.Error.Matches(fn.Name()) {
				subject = shape.Object(fn.Signature().Recv().Type())
			}
		}
		if subject == nil || !p.isErrorType(subject.Type()) {
			continue
		}
		for text := range all[*ast.BasicLit](d.node) {
			if strings.Contains(strings.ToLower(text.Value), "validation") {
				p.Own.Validation = append(p.Own.Validation, shape.Qualified(subject))
			}
		}
	}
	p.Own.Validation = sorted(p.Own.Validation)
}

// errorsIn returns the sentinels and error types that n mentions.
func (p *Package) errorsIn(n ast.Node) []string {
	var names []string
	for ident := range all[*ast.Ident](n) {
		if obj := p.info.Uses[ident]; isPackageLevel(obj) && p.flow.IsOwn(obj) && p.isErrorType(obj.Type()) {
			names = append(names, shape.Qualified(obj))
		}
	}
	return names
}

// isValidation reports whether the error obj, which arm answers, is the category of all invalid input.
// Such a type lists the fields at fault. Failing that, the arm must not contradict the other evidence:
//
//	var ErrInvalid = errors.New("validation failed") // unless it gets a status other than 400 or 422
//	type InputError struct{ Message string }          // if it gets one of these
func (p *Package) isValidation(obj types.Object, arm ast.Node) bool {
	if p.config.InputErrors.Has(obj) {
		return true
	}
	status := p.StatusIn(arm)
	isRefused := status == http.StatusBadRequest || status == http.StatusUnprocessableEntity
	if !isRefused && status != 0 {
		return false
	}
	if _, isType := obj.(*types.TypeName); isType {
		fields := p.types.Fields(obj.Type())
		onlyWords := len(fields) == 1 && (p.types.IsMessage(fields[0]) || p.types.Is(fields[0].Var.Type(), shape.Error))
		isText := onlyWords || p.types.Is(obj.Type(), shape.Stringy)
		if isText && isRefused || p.types.HasMember(obj.Type(), "field", "fields", "errors", "violations", "pointer", "invalid-params") {
			return true
		}
	}
	return p.lists(shape.Qualified(obj), func(d *Declarations) []string { return d.Validation })
}
