package handlers

import (
	"slices"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/response"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// IsMiddleware reports whether fn is meant to run ahead of another handler.
func (p *Package) IsMiddleware(fn *response.Func) bool {
	isKnown := fn.CallsNext || slices.Contains(p.middleware, fn.FullName)
	return p.in.Types.IsHandler(fn.SSA.Signature) && (isKnown || p.isGuard(fn))
}

// isGuard reports whether fn either refuses a request, or leaves a value for a later handler and sends nothing.
// That tells a middleware when it is mounted by an importer, which this package cannot see.
//
//	if user == nil {
//		c.JSON(401, problem)
//		return
//	}
//	c.Set("user", user)
func (p *Package) isGuard(fn *response.Func) bool {
	if len(fn.Callers) > 0 || !fn.OnlyFails() {
		return false
	}
	refuses := slices.ContainsFunc(fn.Responses, func(r *response.Response) bool { return response.IsRefusal(r.Status) || response.IsRedirect(r.Status) })
	return refuses && slices.ContainsFunc(fn.Calls, p.leavesValue)
}

// leavesValue reports whether call is a context's method that takes a key and any value.
func (p *Package) leavesValue(call *flow.Call) bool {
	params := call.Signature.Params()
	if params.Len() != 2 || len(call.Operands) != 3 {
		return false
	}
	isKey := !p.in.Types.Is(params.At(0).Type(), shape.Scalar)
	return p.in.Types.Is(call.Operands[0].Type(), shape.Context) && isKey && shape.IsAny(params.At(1).Type())
}
