// Package scope decides which dependencies are worth following, in the same way for every driver.
package scope

import (
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/settings"
)

// Follows reports whether the function bodies of a dependency outside the standard library can matter:
// whether it helps to write error responses, or makes errors that are meant to be sent.
//
// It reads only exported declarations, so pkg may have been checked without bodies.
func Follows(pkg *types.Package) bool {
	if library.IsOpaque(pkg.Path()) {
		return false
	}
	a := api{shape.New(new(settings.Settings))} // dependencies are never configured
	for _, name := range pkg.Scope().Names() {
		if obj := pkg.Scope().Lookup(name); obj.Exported() && a.matters(obj) {
			return true
		}
	}
	return false
}

// api answers questions about a package's exported declarations.
type api struct{ *shape.Types }

func (a api) matters(obj types.Object) bool {
	if fn, ok := obj.(*types.Func); ok {
		return a.writesResponses(fn.Signature()) || a.makesAPIError(fn)
	}
	named, ok := obj.Type().(*types.Named)
	if _, isType := obj.(*types.TypeName); !ok || !isType {
		return false
	}
	return slices.ContainsFunc(slices.Collect(named.Methods()), func(method *types.Func) bool {
		return method.Exported() && a.writesResponses(method.Signature())
	})
}

// writesResponses reports whether a function can answer for its caller:
//
//	func JSON(w http.ResponseWriter, body any)
//	func Forbidden(w http.ResponseWriter, r *http.Request)
//	func (a *Auth) Allows(w http.ResponseWriter, r *http.Request) bool
func (a api) writesResponses(sig *types.Signature) bool {
	if !takes(sig, isResponse) || sig.Results().Len() > 0 && isWriter(sig.Results().At(0).Type()) {
		return false
	}
	// A method that is a handler serves the library's own routes.
	return sig.Recv() == nil || takes(sig, a.isContent) || !a.IsHandler(sig)
}

// makesAPIError reports whether fn builds a problem, or an API error of its own package, from what it is given:
//
//	func Internal(message string) *Error
func (a api) makesAPIError(fn *types.Func) bool {
	sig := fn.Signature()
	if sig.Results().Len() != 1 || !takes(sig, a.isContent) {
		return false
	}
	result := sig.Results().At(0).Type()
	made := shape.Object(result)
	if made == nil || made.Pkg() != fn.Pkg() || !a.Is(result, shape.APIError) {
		return a.Is(result, shape.Problem)
	}
	// The errors of a parser or a driver have codes too, but no status, and their package has other work.
	return a.Is(result, shape.Problem) || a.hasStatus(result) || a.isForErrors(fn.Pkg())
}

func (a api) hasStatus(t types.Type) bool {
	for method := range types.NewMethodSet(t).Methods() {
		if convention.StatusCode.Matches(method.Obj().Name()) {
			return true
		}
	}
	return slices.ContainsFunc(a.Fields(t), func(field shape.Field) bool { return convention.StatusCode.Matches(field.Var.Name()) })
}

// isForErrors reports whether at least half of the package's exported functions take an error, or give one and nothing else.
func (a api) isForErrors(pkg *types.Package) bool {
	balance := 0
	for _, name := range pkg.Scope().Names() {
		fn, ok := pkg.Scope().Lookup(name).(*types.Func)
		switch {
		case !ok || !fn.Exported():
		case a.ErrorParam(fn.Signature()) >= 0 || a.ErrorResult(fn.Signature()) == 0:
			balance++
		default:
			balance--
		}
	}
	return balance >= 0
}

func takes(sig *types.Signature, match func(types.Type) bool) bool {
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool { return match(param.Type()) })
}

func isResponse(t types.Type) bool {
	known := library.TypeOf(t)
	return known != nil && (known.Role == library.ResponseWriter || known.Role == library.Context)
}

// isWriter reports whether t is a plain writer, such as a compressor returns.
func isWriter(t types.Type) bool { return types.IsInterface(t) && shape.Method(t, "Write") != nil }

// isContent reports whether a value of type t, or each one in a list, can be sent.
func (a api) isContent(t types.Type) bool {
	if list, ok := t.Underlying().(*types.Slice); ok {
		t = list.Elem()
	}
	return a.Is(t, shape.Stringy|shape.Scalar|shape.Error|shape.Problem) || shape.IsAny(t)
}
