package shape

import (
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/library"
)

// Framework returns the library through which a function with this signature responds, or nil if it cannot.
func (ts *Types) Framework(sig *types.Signature) *library.Library {
	for param := range sig.Params().Variables() {
		if lib := ts.frameworkOf(param.Type()); lib != nil {
			return lib
		}
	}
	if recv := sig.Recv(); recv != nil {
		return ts.frameworkOf(recv.Type())
	}
	return nil
}

func (ts *Types) frameworkOf(t types.Type) *library.Library {
	switch {
	case ts.Is(t, Context):
		return library.TypeOf(t).Library
	case ts.Is(t, Carrier):
		for _, known := range ts.carried(t) {
			if known.Role == library.Context && !types.IsInterface(t) {
				return known.Library
			}
		}
	case !ts.Is(t, Writer):
		return nil
	}
	return library.Named(library.NetHTTP)
}

// IsHandler reports whether sig takes a request and its response, and nothing that a helper would take.
func (ts *Types) IsHandler(sig *types.Signature) bool {
	if results := sig.Results(); results.Len() > 1 || results.Len() == 1 && !ts.Is(results.At(0).Type(), Error) {
		return false
	}
	var writer, request bool
	for param := range sig.Params().Variables() {
		t := param.Type()
		switch {
		case ts.Is(t, Context|Carrier):
			writer, request = true, true
		case ts.Is(t, Writer):
			writer = true
		case ts.Is(t, Request):
			request = true
		case ts.Is(t, Error|APIError|Scalar|Stringy) || IsAny(t):
			return false
		}
	}
	return writer && request
}

// IsAction reports whether sig takes a request and its response beside plain data, and has no result by which to fail:
//
//	func(c *gin.Context, id string)
//	func(ctl Controller)
func (ts *Types) IsAction(sig *types.Signature) bool {
	operands := slices.Collect(sig.Params().Variables())
	if slices.ContainsFunc(operands, func(v *types.Var) bool { return ts.Is(v.Type(), Error|APIError) || IsAny(v.Type()) }) {
		return false
	}
	if sig.Recv() != nil {
		operands = append(operands, sig.Recv())
	}
	hasRequest := slices.ContainsFunc(operands, func(v *types.Var) bool { return ts.Is(v.Type(), Request|Context|Carrier) })
	return hasRequest && sig.Results().Len() == 0 && ts.Framework(sig) != nil
}

// ErrorParam returns the index of sig's first parameter that is an error, or -1.
func (ts *Types) ErrorParam(sig *types.Signature) int {
	for i := range sig.Params().Len() {
		if ts.Is(sig.Params().At(i).Type(), Error) {
			return i
		}
	}
	return -1
}

// ErrorResult returns the index of sig's last result if it is an error, or -1.
func (ts *Types) ErrorResult(sig *types.Signature) int {
	if last := sig.Results().Len() - 1; last >= 0 && ts.Is(sig.Results().At(last).Type(), Error) {
		return last
	}
	return -1
}

// IsAny reports whether t is an interface without methods.
func IsAny(t types.Type) bool {
	i, ok := t.Underlying().(*types.Interface)
	return ok && i.NumMethods() == 0
}

// IsContext reports whether t is context.Context.
func IsContext(t types.Type) bool { return Qualified(Object(t)) == "context.Context" }
