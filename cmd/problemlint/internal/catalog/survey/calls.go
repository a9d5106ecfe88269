package survey

import (
	"go/types"
	"net/http"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// callee returns the declaration of the function or interface method that is called, or nil.
func callee(instr ssa.CallInstruction) *types.Func {
	common := instr.Common()
	if common.IsInvoke() {
		return common.Method
	}
	if static := common.StaticCallee(); static != nil && len(static.FreeVars) == 0 {
		obj, _ := static.Object().(*types.Func)
		return obj
	}
	return nil
}

func (o *outliner) known(instr ssa.CallInstruction) *library.Func {
	if common := instr.Common(); common.IsInvoke() && !isLibrary(common.Method) {
		if router := o.routerBehind(common.Value.Type()); router != nil {
			return library.FuncOf(shape.Method(router, common.Method.Name()))
		}
	}
	return library.FuncOf(callee(instr))
}

// operands returns the receiver, if there is one, and the arguments.
func operands(instr ssa.CallInstruction) []ssa.Value {
	if common := instr.Common(); common.IsInvoke() {
		return slices.Concat([]ssa.Value{common.Value}, common.Args)
	}
	return instr.Common().Args
}

// operand returns the operand that a table names, or nil.
func operand(instr ssa.CallInstruction, arg library.Arg) ssa.Value {
	all := operands(instr)
	first := len(all) - instr.Common().Signature().Params().Len()
	switch i := first + int(arg) - 1; {
	case arg == library.Recv && first > 0:
		return all[0]
	case arg == library.Last && len(all) > 0:
		return all[len(all)-1]
	case arg > 0 && i < len(all):
		return all[i]
	}
	return nil
}

func (o *outliner) uses(instr ssa.CallInstruction, values ...ssa.Value) []inventory.Ref {
	refs := make([]inventory.Ref, len(values))
	for i, v := range values {
		if v != nil {
			refs[i] = o.use(v, instr.Block())
		}
	}
	return refs
}

func (o *outliner) isWorthListing(instr ssa.CallInstruction) bool {
	if _, isBuiltin := instr.Common().Value.(*ssa.Builtin); isBuiltin {
		return false
	}
	known := o.known(instr)
	return known == nil || known.Log == 0
}

func (o *outliner) call(instr ssa.CallInstruction) {
	index, ok := o.calls[instr]
	if !ok {
		return
	}
	common, known, all := instr.Common(), o.known(instr), operands(instr)
	c := inventory.Call{Args: o.uses(instr, all...), When: o.reach(instr.Block())}
	switch static := common.StaticCallee(); {
	case common.IsInvoke():
		c.Method, c.Interface = common.Method.Id(), o.describe(common.Value.Type())
	case static != nil && len(static.FreeVars) == 0:
		c.Func = o.nameOf(static)
		for _, t := range static.TypeArgs() {
			arg := inventory.TypeArg{Name: shape.Qualified(shape.Object(t))}
			if param := typeParamOf(t); param != nil {
				arg = inventory.TypeArg{IsParam: true, Index: param.Index()}
			}
			c.TypeArgs = append(c.TypeArgs, arg)
		}
	default:
		c.Value = o.value(common.Value)
		c.HasWriter = o.holdsWriter(common.Value)
	}
	for _, v := range all {
		c.HasWriter = c.HasWriter || o.Types.Is(v.Type(), shape.Responds)
		c.HasRouter = c.HasRouter || o.holdsRouter(v.Type())
	}
	c.HasRouter = c.HasRouter || c.Value != 0 && o.mayAddRoute(all)
	c.IsSink = o.sinks[instr] || known != nil && known.Records != 0
	c.IsSuccess = slices.ContainsFunc(all, isSuccess)
	if (c.HasWriter || c.IsSink) && !c.IsSuccess {
		c.Sends = append(o.sent(instr), o.leftToAnswer(instr, known)...)
	}
	if fn := callee(instr); fn != nil && fn.Name() == "ServeHTTP" && len(c.Args) == 3 {
		c.Serves = c.Args[0]
	}
	if c.Route = o.route(instr, known); (c.Route != nil || c.HasRouter || o.mayAddRoute(all)) && !o.fn.IsWrapper {
		c.Place = o.place(flow.Pos(instr))
	}
	o.fn.Calls[index] = c
	for i, v := range all {
		if o.pointsToError(v) {
			o.put(v, o.add(inventory.Node{Op: inventory.Output, Class: inventory.IsError, Index: index, Position: i}))
		}
	}
	if !c.HasWriter && !c.IsSink && (known == nil || known.Result == library.Decode) {
		o.fill(all)
	}

	switch {
	case known == nil:
	case known.Result == library.As && known.Into != 0:
		o.put(operand(instr, known.Into), o.add(o.narrowedBy(instr)))
	case known.Covers == library.CoversSentinel, known.Covers == library.CoversType:
		o.convert(instr, known)
	}
}

// holdsWriter reports whether a function value is a literal that may have captured the response.
func (o *outliner) holdsWriter(v ssa.Value) bool {
	if closure, ok := v.(*ssa.MakeClosure); ok {
		return o.closure(closure).Index == 1
	}
	_, isVariable := v.(*ssa.UnOp)
	return isVariable && cellKey(v.(*ssa.UnOp).X) != ""
}

func isSuccess(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	if !ok || c.Value == nil || !types.Identical(c.Type(), types.Typ[types.Int]) {
		return false
	}
	return c.Int64() >= http.StatusOK && c.Int64() <= http.StatusMultiStatus
}

// sent returns the operands that may be, or hold, what the client is told.
func (o *outliner) sent(instr ssa.CallInstruction) []inventory.Ref {
	var sent []ssa.Value
	all := operands(instr)
	for i, v := range all {
		isReceiver := i == 0 && len(all) > instr.Common().Signature().Params().Len()
		switch t, class := v.Type(), o.classOf(v.Type()); {
		case class == inventory.IsError, class == inventory.IsCode, o.Types.Is(t, shape.APIError):
			sent = append(sent, v)
		case isReceiver, class == inventory.IsCallable, o.Types.Is(t, shape.Responds|shape.Scalar), types.IsInterface(t) && !shape.IsAny(t) && !o.sinks[instr]:
		case o.Types.Fields(t) == nil || slices.ContainsFunc(o.Types.Fields(t), o.holdsCode):
			sent = append(sent, v)
		}
	}
	return o.uses(instr, sent...)
}

// leftToAnswer returns what a call of gin's leaves for the runtime's middleware to answer: a status without a body, or a failed binding.
func (o *outliner) leftToAnswer(instr ssa.CallInstruction, known *library.Func) []inventory.Ref {
	if known == nil || !known.Library.RunsNextUnlessAborted {
		return nil
	}
	var left []inventory.Ref
	for _, step := range known.Steps {
		switch {
		case step.Op == library.Body:
			return nil
		case step.Op == library.SetStatus && len(step.Args) > 0:
			left = append(left, o.uses(instr, operand(instr, step.Args[0]))...)
		case step.Op == library.MayReject:
			left = append(left, o.add(inventory.Node{Op: inventory.Failure, Name: shape.Short(shape.Qualified(callee(instr)))}))
		}
	}
	return left
}

// convert lists the mapper that problem.Sentinel or problem.ErrorType makes.
func (o *outliner) convert(instr ssa.CallInstruction, known *library.Func) {
	args := instr.Common().Args
	conversion := inventory.Conversion{Owner: o.ownerAt(instr.Pos()), Func: o.fn.Name, Node: o.value(args[len(args)-1])}
	target := args[0]
	if boxed, ok := target.(*ssa.MakeInterface); ok {
		target = boxed.X
	}
	if sig, ok := target.Type().Underlying().(*types.Signature); ok && known.Covers == library.CoversType {
		if t := sig.Params().At(0).Type(); !types.IsInterface(t) {
			conversion.Errors = []string{shape.Qualified(shape.Object(t))}
		}
	} else if load, ok := target.(*ssa.UnOp); ok && isFixed(load) {
		conversion.Errors = []string{load.X.String()}
	}
	o.out.Conversions = append(o.out.Conversions, conversion)
}

// narrowedBy returns what errors.As or errors.AsType finds.
func (o *outliner) narrowedBy(instr ssa.CallInstruction) inventory.Node {
	args, to := instr.Common().Args, instr.Common().Signature().Results().At(0).Type()
	if len(args) > 1 {
		to = args[1].Type()
		if boxed, ok := args[1].(*ssa.MakeInterface); ok {
			to = shape.Deref(boxed.X.Type())
		}
	}
	return o.narrow(o.use(args[0], instr.Block()), to)
}
