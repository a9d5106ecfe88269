package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/service"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// findRoles notes the generated servers that call fn.
func (p *Package) findRoles(fn *Func) {
	fn.Roles = append(fn.Roles, p.Services.Roles(fn.Object(), fn.SSA.Signature)...)
	if fn.Roles != nil && p.in.Types.ErrorParam(fn.SSA.Signature) >= 0 {
		fn.hook = library.ErrorHandler // NewError(ctx, err) *ErrorStatusCode
	}
}

// noteEndpoint gives its role to a function that is converted to a library's type for handlers.
func (p *Package) noteEndpoint(conversion *ssa.ChangeType) {
	fn, known := p.funcOf(conversion.X), library.TypeOf(conversion.Type())
	if fn != nil && known != nil && known.Role == library.Endpoint {
		fn.Roles = []service.Role{{Library: known.Library}}
	}
}

// IsErrorHook reports whether a library calls fn with the errors of all handlers.
func (fn *Func) IsErrorHook() bool { return fn.hook == library.ErrorHandler }

// returnsAnswer reports whether a library encodes the results of fn.
func (fn *Func) returnsAnswer() bool {
	return fn.Roles != nil || fn.hook == library.Operation || fn.hook == library.ErrorHandler
}

// hookIn returns what c gives a library to call back, with the handlers that it wraps:
//
//	huma.Get(api, "/orders", withTenant(listOrders))
func (f *frame) hookIn(c *Call) *value.Value {
	hook := c.Arg(c.Known.HookAt)
	captured, wraps := hook.Listed(value.Captured)
	if !wraps || c.Known.Hook != library.Operation {
		return hook
	}
	return hook.Plus(captured.Filter(func(a value.Atom) bool {
		inner := f.Named(a.Name)
		return inner != nil && types.Identical(inner.SSA.Signature, c.Operand(c.Known.HookAt).Type().Underlying())
	}).All()...)
}

// install notes that a library calls the functions in v as a hook.
func (f *frame) install(hook library.Hook, v *value.Value) {
	if hook == 0 || f.fn.IsGenerated {
		return
	}
	for _, name := range value.Join(v, v.Field(value.Elements)).Names(value.Func) {
		local := f.Named(name)
		if local == nil {
			f.installImported(hook, name)
		} else if local.hook != hook && local.hook != library.ErrorHandler { // that one gets every error, whatever else it gets
			local.hook = hook
			f.revisit(local)
		}
	}
}

// installImported sends what another package's function will send as a hook. That package could not know, so the finding stands here.
func (f *frame) installImported(hook library.Hook, name string) {
	summary := f.referenced[name]
	switch {
	case summary == nil:
	case hook == library.Operation:
		f.send(shape.Short(name), f.encodedResult(summary.result(0), types.Typ[types.String]), nil, false)
	case hook == library.PanicHandler: // the value is the last parameter
		last := int16(0)
		for _, sink := range summary.Sinks {
			last = max(last, sink.Atom.Param)
		}
		call := &Call{Binding: value.Binding{Callee: shape.Short(name), Args: make([]*value.Value, last+1)}}
		call.Args[last] = value.Of(value.Atom{Kind: value.Panic})
		if last > 0 {
			f.sendThrough(call, summary.Sinks)
		}
	}
}

// passed returns what a library passes for a parameter of the function, or nil if that is up to its callers.
func (f *frame) passed(param *types.Var) *value.Value {
	t := param.Type()
	_, isList := t.Underlying().(*types.Slice)
	switch hook := f.fn.hook; {
	case hook == library.PanicHandler && f.isPanicValue(param):
		return value.Of(value.Atom{Kind: value.Panic})
	case hook == library.PanicHandler && isList:
		return value.Of(value.Atom{Kind: value.Stack, Name: "the recovery middleware"})
	case hook == library.InputHandler && f.types.Is(t, shape.Error):
		return inputError
	case hook == library.StreamWriter && shape.Method(t, "Write") != nil:
		return value.Of(socket)
	case hook != library.ErrorHandler && f.fn.returnsAnswer():
		if !shape.IsContext(t) && !f.types.Is(t, shape.Responds) {
			return value.Input
		}
	}
	return nil
}

// isPanicValue reports whether param is the last empty interface that the function takes. An earlier one is the request.
func (f *frame) isPanicValue(param *types.Var) bool {
	for _, other := range slices.Backward(slices.Collect(f.fn.SSA.Signature.Params().Variables())) {
		if shape.IsAny(other.Type()) {
			return other == param
		}
	}
	return false
}

// intercepted returns the library whose handler c runs for an interceptor, or nil:
//
//	func(ctx context.Context, req any, info *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
//		reply, err := next(ctx, req)
func (f *frame) intercepted(c *Call) *library.Library {
	if c.Object != nil {
		return nil
	}
	next := c.Instr.Common().Value
	known := library.TypeOf(next.Type())
	if known == nil || known.Role != library.NextHandler && known.Role != library.Endpoint {
		return nil
	}
	if given, ok := f.read(next).Find(value.Param); !ok || given.Name != "" {
		return nil
	}
	return known.Library
}
