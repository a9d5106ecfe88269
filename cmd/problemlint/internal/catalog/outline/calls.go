package outline

import (
	"cmp"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A call is the engine's record of a call, with its place in the outline.
type call struct {
	flow.Call
	index    int
	entry    *library.Route // what it does to a router
	router   inventory.Ref  // that it makes for its one route
	responds bool           // it has an effect of its own on the response
	narrowed inventory.Ref
}

func (c *call) yields(result library.Result) bool {
	return c != nil && c.Known != nil && c.Known.Result == result
}

func (c *call) hooks(hook library.Hook) bool { return c.Known != nil && c.Known.Hook == hook }

// key returns the name under which the tables would list the callee. It is empty for a function value.
func (c *call) key() string {
	if c == nil || c.Object == nil {
		return ""
	}
	return library.Key(c.Object)
}

// isToLibrary reports whether the callee is in a library that the engine knows by a table.
func (c *call) isToLibrary() bool { return c.Object != nil && isTabled(c.Object) }

// refusals returns the statuses that a table says the callee answers with.
func (c *call) refusals() []int { return library.RefusalsOf(c.key()) }

// numberCalls returns the calls that may matter, which is all but logging.
func (o *outliner) numberCalls(fn *flow.Func) []*call {
	var calls []*call
	for _, record := range fn.Calls {
		if o.calls[record.Instr] != nil || record.Known != nil && record.Known.Log != 0 {
			continue
		}
		c := &call{Call: *record, index: len(o.fn.Calls)}
		if common := c.Instr.Common(); !namesCallee(common) && library.RouteOf(c.Object) != nil {
			// add := router.Add: its wrapper adds the route, as it does where the value is passed on.
			c.Call = flow.Call{Instr: c.Instr, Signature: c.Signature, Operands: common.Args}
		}
		c.entry = library.RouteOf(c.Object)
		if receiver := c.Operand(library.Recv); c.entry == nil && receiver != nil {
			c.entry = library.RouteOf(o.routerMethod(receiver.Type(), c.Object))
		}
		o.calls[c.Instr], calls = c, append(calls, c)
		o.fn.Calls = append(o.fn.Calls, inventory.Call{})
		if callbackOf(c) != nil { // which the library calls next
			o.fn.Calls = append(o.fn.Calls, inventory.Call{})
		}
	}
	for _, step := range fn.Steps {
		if c := o.calls[step.Instr]; c != nil && step.Op != library.Next {
			c.responds = true
		}
	}
	return calls
}

// namesCallee reports whether a call names its function or method, and does not take it from a value.
func namesCallee(common *ssa.CallCommon) bool {
	_, isFunc := common.Value.(*ssa.Function)
	return isFunc || common.IsInvoke()
}

// uses returns the nodes of values as the call sees them.
func (o *outliner) uses(c *call, values ...ssa.Value) []inventory.Ref {
	refs := make([]inventory.Ref, len(values))
	for i, v := range values {
		refs[i] = o.use(v, c.Instr.Block())
	}
	return refs
}

// operand returns the node of an operand that a table names.
func (o *outliner) operand(c *call, arg library.Arg) inventory.Ref {
	return o.use(c.Operand(arg), c.Instr.Block())
}

// call outlines c in the place that it was given.
func (o *outliner) call(c *call) {
	out := o.link(c)
	out.When, out.Route, out.HasRouter = o.reach(c.Instr.Block()), o.route(c), o.mayAddRoute(c.Operands)
	out.HasWriter = o.isHandedResponse(c)
	records := c.Known != nil && c.Known.Records != 0
	out.IsSink = c.responds || records || o.isWriteHeader(c.Object)
	mayAnswer, isRouting := out.HasWriter || out.IsSink, out.Route != nil || out.HasRouter
	if mayAnswer {
		o.answer(c, &out)
	} else {
		o.fill(c)
	}
	if mayAnswer || isRouting || o.mayMakeError(c) {
		out.Place = o.placeOf(c.Instr)
	}
	if c.Object != nil && c.Object.Name() == "ServeHTTP" && len(out.Args) == 3 {
		out.Serves = out.Args[0]
	}
	if c.hooks(library.Operation) && len(out.Args) > len(c.Operands) {
		out.Route.Answers = out.Args[len(c.Operands)] // the type of its input
	}
	o.fn.Calls[c.index] = out
	if callback := callbackOf(c); callback != nil {
		group := o.add(inventory.Node{Op: inventory.Group, Index: c.index})
		o.fn.Calls[c.index+1] = inventory.Call{Value: o.value(callback), Args: []inventory.Ref{group}, HasRouter: true, Place: out.Place}
	}
	if out.HasRouter && c.entry == nil {
		o.noteUnread(c)
		o.registerByReflection(c)
	}
	o.keep(c)
}

func (o *outliner) mayMakeError(c *call) bool {
	return c.Summary != nil && c.Signature.Results().Len() == 1 && o.Types.Is(c.Signature.Results().At(0).Type(), shape.Error)
}

// keep stores what a library keeps of the operands of c.
func (o *outliner) keep(c *call) {
	switch {
	case c.hooks(library.ErrorHandler):
		o.store(inventory.Store{Key: inventory.HookKey(c.Known.Serves().Name), Value: o.operand(c, c.Known.HookAt)})
	case c.yields(library.As):
		target := c.Operand(c.Known.Into)
		o.put(target, o.narrowedBy(c))
		o.searched[cmp.Or[ssa.Value](unboxed(target), c.Instr.Value())] = c.Operand(1)
	case c.Known != nil && (c.Known.Covers == library.CoversSentinel || c.Known.Covers == library.CoversType):
		o.convert(c)
	default:
		o.keepInContext(c)
	}
}

// link returns the callee and the arguments of c, and notes what the callee may store through those.
func (o *outliner) link(c *call) inventory.Call {
	common, operands := c.Instr.Common(), c.Operands
	var out inventory.Call
	if c.Object == nil {
		out.Value, operands = o.value(common.Value), common.Args
	}
	out.Args = o.uses(c, operands...)
	for i, v := range operands {
		isHolder := o.holdsErrors(v.Type()) && !o.isOpenError(v.Type())
		if isHolder || c.Known == nil && o.isAmendable(v) {
			o.put(v, o.add(inventory.Node{Op: inventory.Output, Class: inventory.IsError, Index: c.index, Position: i}))
		}
	}
	if c.Object == nil {
		return out
	}
	var receiver types.Type
	if v := c.Operand(library.Recv); v != nil {
		if receiver = v.Type(); isTypeParam(receiver) {
			out.Args[0] = o.typeArg(receiver)
		}
	}
	out.Callee = o.callee(c.Object, receiver)
	if static := common.StaticCallee(); static != nil {
		for _, t := range static.TypeArgs() {
			out.Args = append(out.Args, o.join(o.typeArg(t), o.answersFor(c, t)))
		}
	}
	return out
}

// isAmendable reports whether v points to an error that a setter may change. A sentinel is taken to stay as it is.
func (o *outliner) isAmendable(v ssa.Value) bool {
	_, isPointer := v.Type().(*types.Pointer)
	return isPointer && o.Types.Is(v.Type(), shape.Error) && !isFixed(v)
}

// fill notes what a call may put into its operands from outside:
//
//	flag.StringVar(&prefix, ...)
//	json.Unmarshal(data, &config)
//	group.Go(func() error { ... })
//	stack.Use(middleware)
func (o *outliner) fill(c *call) {
	if c.Known != nil && !c.yields(library.Decode) {
		return
	}
	for _, operand := range c.Operands {
		v := unboxed(operand)
		pointer, isPointer := v.Type().(*types.Pointer)
		_, isLocal := v.(*ssa.Alloc)
		isVariable := isLocal || isInterior(v)
		isDecoded := isVariable && shape.IsAny(operand.Type()) && !o.Types.Is(v.Type(), shape.Error|shape.APIError)
		if isPointer && (isDecoded || o.classOf(pointer.Elem()) == inventory.IsText) {
			o.put(v, o.opaque)
		}
	}
	given := c.Operand(1)
	if isTask := given != nil && c.Summary == nil && o.isTask(given.Type()); isTask || o.stackOf(c) != nil {
		o.put(c.Operand(library.Recv), o.value(given))
	}
}

// isTask reports whether t is func() error.
func (o *outliner) isTask(t types.Type) bool {
	sig, ok := t.Underlying().(*types.Signature)
	return ok && sig.Params().Len() == 0 && o.Types.ErrorResult(sig) == 0
}

// convert lists the mapper that the runtime makes of a sentinel or an error type.
func (o *outliner) convert(c *call) {
	conversion := inventory.Conversion{Owner: o.OwnerAt(c.Instr.Pos()), Func: o.fn.Name, Node: o.operand(c, library.Last)}
	target := unboxed(c.Operand(1))
	if sig, ok := target.Type().Underlying().(*types.Signature); ok && c.Known.Covers == library.CoversType {
		if t := sig.Params().At(0).Type(); !types.IsInterface(t) {
			conversion.Errors = []string{typeName(t)}
		}
	} else if load, ok := target.(*ssa.UnOp); ok && isFixed(load) {
		conversion.Errors = []string{load.X.String()}
	}
	o.out.Conversions = append(o.out.Conversions, conversion)
}

// narrowedBy returns what errors.As or errors.AsType finds.
func (o *outliner) narrowedBy(c *call) inventory.Ref {
	if c.narrowed == 0 {
		to := c.Signature.Results().At(0).Type()
		if target := c.Operand(c.Known.Into); target != nil {
			to = shape.Deref(unboxed(target).Type())
		}
		c.narrowed = o.only(inventory.Narrow, o.operand(c, 1), to)
	}
	return c.narrowed
}
