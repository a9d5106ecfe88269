package shape

import (
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// IsCodeName reports whether a field or method with this name would hold an error code.
func IsCodeName(name string) bool { return convention.CodeField.Matches(name) }

// IsCode reports whether t is a code type whatever its use: a table, the configuration or its name says so, or it is an error.
func (ts *Types) IsCode(t types.Type) bool {
	if known := library.TypeOf(t); known != nil {
		return known.Role == library.Code
	}
	return isEnumeration(t) && (ts.namesCodeType(Object(t)) || ts.Is(t, Error))
}

// IsCodeAlias reports whether an alias of a string or integer is named as a code type would be.
func (ts *Types) IsCodeAlias(alias *types.Alias) bool {
	return isBasic(alias, types.IsString|types.IsInteger) && ts.namesCodeType(alias.Obj())
}

func (ts *Types) namesCodeType(obj types.Object) bool {
	return ts.config.CodeTypes.Has(obj) || convention.ErrorCode.Matches(obj.Name())
}

// IsNamedLikeCode reports whether a type has a name that a code type often has, though other types may too.
func IsNamedLikeCode(obj types.Object) bool {
	return IsCodeName(obj.Name()) || convention.ErrorKind.Matches(obj.Name())
}

// MayBeCode reports whether t is a code type if an error has a field of it.
// An enumeration that describes the records of its package is data, also when an error quotes it:
//
//	type Order struct{ State State }
//	type StateError struct{ Found State }
func (ts *Types) MayBeCode(t types.Type) bool {
	if ts.IsCode(t) {
		return true
	}
	return isEnumeration(t) && (IsNamedLikeCode(Object(t)) || !ts.usageOf(t).inRecord)
}

// CodeField returns the field that tells which error a struct t is, or nil.
// If no name or type says which that is, it is the enumeration with the most constants.
func (ts *Types) CodeField(t types.Type) *types.Var {
	var field *types.Var
	most := 1 // one constant tells nothing apart
	for _, f := range ts.promoted(t) {
		switch t := f.Var.Type(); {
		case isEnumeration(t) && ts.IsCode(t), IsCodeName(f.Var.Name()) && isBasic(t, types.IsString):
			return f.Var
		case IsCodeName(f.Var.Name()) && isBasic(t, types.IsInteger):
			field, most = f.Var, ts.usageOf(t).constants+1
		case ts.MayBeCode(t) && ts.usageOf(t).constants > most:
			field, most = f.Var, ts.usageOf(t).constants
		}
	}
	return field
}

// usage is what the declarations of a type's own package do with it.
type usage struct {
	constants int
	inRecord  bool // a struct that is neither an error nor an error's body has a field of it
}

func (ts *Types) usageOf(t types.Type) usage {
	obj := Object(t)
	if obj == nil {
		return usage{}
	}
	if ts.usages[obj.Pkg()] == nil {
		ts.usages[obj.Pkg()] = ts.survey(obj.Pkg().Scope())
	}
	return ts.usages[obj.Pkg()][obj]
}

func (ts *Types) survey(scope *types.Scope) map[types.Object]usage {
	usages := map[types.Object]usage{}
	for _, name := range scope.Names() {
		decl := scope.Lookup(name)
		note := func(t types.Type, constants int, inRecord bool) {
			// Importers may see only what is exported, and must come to the same answer.
			if obj := Object(t); obj != nil && (decl.Exported() || !obj.Exported()) {
				usages[obj] = usage{usages[obj].constants + constants, usages[obj].inRecord || inRecord}
			}
		}
		switch decl.(type) {
		case *types.Const:
			note(decl.Type(), 1, false)
		case *types.TypeName:
			isRecord := !ts.describesError(decl.Type())
			for _, f := range ts.Fields(decl.Type()) {
				note(f.Var.Type(), 0, isRecord)
			}
		}
	}
	return usages
}

// describesError reports whether t is an error, or has what the body of one or a row of a mapper has.
func (ts *Types) describesError(t types.Type) bool {
	return isError(types.NewPointer(t)) || slices.ContainsFunc(ts.Fields(t), func(f Field) bool {
		return isStatusField(f) || slices.Contains([]string{"error", "message", "msg", "detail"}, f.member())
	})
}

// isEnumeration reports whether t is a named string or integer type from outside the standard library.
func isEnumeration(t types.Type) bool {
	obj := Object(t)
	return obj != nil && isBasic(t, types.IsString|types.IsInteger) && !library.IsStandard(obj.Pkg().Path())
}

func isBasic(t types.Type, kinds types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&kinds != 0
}
