package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// works reports whether c has an effect outside logging, metrics and clean-up.
// Whether an error response was meant to prevent it depends on where it stands, which package response judges.
func (f *frame) works(c *Call) bool {
	if _, deferred := c.Instr.(*ssa.Defer); deferred || c.Known != nil {
		return false
	}
	if c.Summary != nil {
		return c.Summary.Works
	}
	if f.concernsExchange(c) || closes(c) {
		return false
	}
	canFail := f.types.ErrorResult(c.Signature) >= 0
	switch library.EffectOf(c.Object) {
	case library.Harmless:
		return false
	case library.Removes:
		return f.namesLastingFile(joinAll(c.Args).Text())
	case library.Changes:
		return f.isShared(f.locate(c.Operands[0]))
	case library.Reaches:
		return canFail
	case library.Unlisted:
	}
	if canFail {
		return !f.converts(c) && !releases(c)
	}
	return isForEffect(c) && f.commands(c)
}

// namesLastingFile tells a file that the client or the service names from a temporary one, whose removal is clean-up.
func (f *frame) namesLastingFile(path *value.Value) bool {
	mayBeTemporary := func(a value.Atom) bool {
		return a.Kind != value.Literal && (a.Kind != value.Param || !f.isServiceState(a))
	}
	return path.May(value.Request) || !path.Has(mayBeTemporary)
}

// concernsExchange reports whether c runs a handler, or is a method of the request, the response or an error.
func (f *frame) concernsExchange(c *Call) bool {
	if c.Object == nil {
		return f.types.IsHandler(c.Signature)
	}
	return c.offset == 1 && f.types.Is(c.Operands[0].Type(), shape.Responds|shape.Request|shape.Error)
}

// closes reports whether c is the method of io.Closer.
func closes(c *Call) bool {
	return c.offset == 1 && c.Object.Name() == "Close" && c.Signature.Params().Len() == 0
}

// converts reports whether c makes a value of plain data, and is given nothing to act on:
//
//	id, err := uuid.Parse(text)
func (f *frame) converts(c *Call) bool {
	isHandle := func(v ssa.Value) bool { return !f.types.Is(v.Type(), shape.Stringy|shape.Scalar) }
	isDeclared := c.Object != nil && !f.IsOwn(c.Object)
	return isDeclared && c.Signature.Results().Len() > 1 && !slices.ContainsFunc(c.Operands, isHandle)
}

// releases reports whether c gives back what the function has acquired, whatever comes of that:
//
//	lease, err := locks.Acquire(ctx, id)
//	...
//	lease.Release(ctx)
func releases(c *Call) bool {
	if c.offset == 0 || !isUnused(c) {
		return false
	}
	_, acquired := c.Operands[0].(*ssa.Extract)
	return acquired && !slices.ContainsFunc(c.Operands[1:], func(v ssa.Value) bool { return !shape.IsContext(v.Type()) })
}

func isUnused(c *Call) bool {
	result := c.Instr.Value()
	return result == nil || len(*result.Referrers()) == 0
}

// isForEffect reports whether c, which cannot fail, does more than compute a result.
func isForEffect(c *Call) bool {
	return isUnused(c) || slices.ContainsFunc(c.Operands, func(v ssa.Value) bool { return shape.IsContext(v.Type()) })
}

// commands tells an order from a report, among the calls that cannot fail and whose body is hidden.
// An order goes to a service, or says what to act on. A report says what has happened.
//
//	orders.Cancel(r.PathValue("id"))          // an order
//	meter.Count("cancellations", r.Method)    // a report
//	logger.Info("cancelled", "id", order.ID)  // a report
func (f *frame) commands(c *Call) bool {
	if f.takesReport(c.Signature) {
		return false
	}
	for i := c.offset; i < len(c.Operands); i++ {
		if f.isSubject(c.Operands[i], c.Args[i]) {
			return true
		}
	}
	return c.offset == 1 && f.isService(c.Operands[0].Type())
}

// takesReport reports whether sig takes what only logs and metrics do: an error, a time taken, or a list of attributes.
func (f *frame) takesReport(sig *types.Signature) bool {
	for param := range sig.Params().Variables() {
		if f.types.Is(param.Type(), shape.Error) || shape.Qualified(shape.Object(param.Type())) == "time.Duration" {
			return true
		}
	}
	return sig.Variadic() && !isStrings(sig.Params().At(sig.Params().Len()-1).Type())
}

func isStrings(t types.Type) bool { return types.Identical(t, types.NewSlice(types.Typ[types.String])) }

// isSubject reports whether an operand, whose value is v, picks something out by data from the client or from a store.
func (f *frame) isSubject(operand ssa.Value, v *value.Value) bool {
	isMessage := v.May(value.Literal) && f.types.Is(operand.Type(), shape.Stringy)
	if isMessage || f.describesRequest(operand) {
		return false
	}
	// A helper's parameter may be a label as well as an id. Beside the response, it is the handler's own data.
	responds := f.types.Framework(f.fn.SSA.Signature) != nil
	return v.Contains(func(a value.Atom) bool {
		isArgument := a.Kind == value.Param && a.Name == "" && responds
		return a.Kind == value.Request || a.Has(value.Outside) || isArgument
	})
}

// describesRequest reports whether v is the request, its context or one of its fields, such as r.Method or r.URL.Path.
func (f *frame) describesRequest(v ssa.Value) bool {
	switch v := v.(type) {
	case *ssa.UnOp:
		return f.describesRequest(v.X)
	case *ssa.FieldAddr:
		return f.describesRequest(v.X)
	}
	return f.types.Is(v.Type(), shape.Request|shape.Responds) || shape.IsContext(v.Type())
}

// isService reports whether t can be asked for something that may fail. A logger or a meter cannot.
func (f *frame) isService(t types.Type) bool {
	for method := range types.NewMethodSet(t).Methods() {
		sig := method.Type().(*types.Signature)
		if sig.Params().Len() > 0 && f.types.ErrorResult(sig) >= 0 {
			return shape.Method(t, "Write") == nil
		}
	}
	return false
}

// changes notes a store of v as work, unless it only counts or measures. A flag that a handler sets does neither.
func (f *frame) changes(at location, v ssa.Value) {
	t := v.Type()
	isFlag := types.Identical(t, types.Typ[types.Bool]) && f.types.IsHandler(f.fn.SSA.Signature)
	if samples, ok := t.Underlying().(*types.Slice); ok && !f.types.Is(t, shape.Stringy) {
		t = samples.Elem()
	}
	if f.types.Is(t, shape.Scalar|shape.Error) && !isFlag {
		return
	}
	if f.isShared(at) && !f.load(at).May(value.Headers) {
		f.Work = append(f.Work, f.instr)
	}
}

// isShared reports whether a change at this location outlives the request.
func (f *frame) isShared(at location) bool {
	switch root := at.root.(type) {
	case *ssa.Global:
		return true
	case *ssa.Parameter, *ssa.FreeVar:
		return !f.types.Is(root.Type(), shape.Responds|shape.Request)
	}
	return false
}
