package flow

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

var (
	narrowed   = value.Of(value.Atom{Kind: value.Narrowed})
	inputError = value.Of(value.Atom{Kind: value.Request, Flags: value.Complaint})
)

// assume sharpens the errors that cond tests, on the edge to succ where it has the given truth.
func (f *frame) assume(cond ssa.Value, truth bool, succ *ssa.BasicBlock) {
	switch cond := cond.(type) {
	case *ssa.UnOp:
		if cond.Op == token.NOT {
			f.assume(cond.X, !truth, succ)
		}
	case *ssa.Phi: // a && b or a || b, where a value is needed, as in a case clause
		var open []ssa.Value
		for _, edge := range cond.Edges {
			if c, ok := edge.(*ssa.Const); !ok || c.Value == nil || constant.BoolVal(c.Value) == truth {
				open = append(open, edge)
			}
		}
		if len(open) == 1 && isShortCircuit(cond) {
			pred := cond.Block().Preds[slices.Index(cond.Edges, open[0])]
			if before, ok := f.edges[edge{pred, 0}]; ok && len(pred.Succs) == 1 && cond.Block() == f.block {
				f.state = before
			}
			f.assume(open[0], truth, succ)
		}
	case *ssa.BinOp:
		f.assumeNo500(cond, truth)
		if cond.Op == token.EQL || cond.Op == token.NEQ {
			equal := truth == (cond.Op == token.EQL)
			f.assumeComparison(cond.X, cond.Y, equal, succ)
			f.assumeComparison(cond.Y, cond.X, equal, succ)
		}
	case *ssa.Extract:
		switch tuple := cond.Tuple.(type) {
		case *ssa.TypeAssert:
			f.assumeType(tuple.X, tuple.AssertedType, truth, true)
		case *ssa.Call:
			f.assumeOK(tuple, truth)
		case *ssa.Lookup: // status, ok := statuses[err]
			if truth && f.isKeyedBySentinels(tuple.X) {
				f.refine(tuple.Index, narrowed)
			}
		}
	case *ssa.Call:
		f.assumeCall(cond, truth)
	}
}

// isKeyedBySentinels reports whether table is a map whose keys are errors. Only an error that the author listed can be found in one.
func (f *frame) isKeyedBySentinels(table ssa.Value) bool {
	entries, ok := table.Type().Underlying().(*types.Map)
	return ok && f.isOpenError(entries.Key()) && !f.types.Is(entries.Elem(), shape.Error) && !f.read(table).Has(f.mayBeInput)
}

func isShortCircuit(phi *ssa.Phi) bool { return slices.Contains([]string{"&&", "||"}, phi.Comment) }

// assumeOK handles the second result of errors.AsType[T](err) and of status.FromError(err).
func (f *frame) assumeOK(call *ssa.Call, ok bool) {
	switch known := f.knownCallee(call); {
	case known == nil:
	case known.Result == library.As:
		f.assumeType(call.Call.Args[0], call.Type().(*types.Tuple).At(0).Type(), ok, false)
	case known.Result == library.AsAPIError && ok:
		f.markSendable(call.Call.Args[0])
	}
}

// assumeCode handles status.Code(err) == codes.NotFound, and != codes.Unknown. Only a plain error has that last code.
func (f *frame) assumeCode(call *ssa.Call, code *ssa.Const, equal bool) {
	known := f.knownCallee(call)
	isGRPCs := library.TypeOf(code.Type()) != nil
	if known != nil && known.Result == library.CodeOf && isGRPCs && equal != library.IsUnknownCode(code.Int64()) {
		f.markSendable(call.Call.Args[0])
	}
}

// markSendable notes that err is made to be sent, and so are the values that stand for the same error:
//
//	st := status.Convert(err)
func (f *frame) markSendable(err ssa.Value) {
	if part, ok := err.(*ssa.Extract); ok && f.isAPIView(part.Tuple) {
		err = part.Tuple
	}
	if f.isAPIView(err) {
		err = err.(*ssa.Call).Call.Args[0]
	}
	same := []ssa.Value{err}
	for _, use := range usesOf(err) {
		if call, ok := use.(*ssa.Call); ok && f.isAPIView(call) {
			same = append(same, call)
			for _, use := range usesOf(call) {
				if part, ok := use.(*ssa.Extract); ok && part.Index == 0 {
					same = append(same, part)
				}
			}
		}
	}
	for _, v := range same {
		f.mark(v, value.Sendable)
	}
	for _, c := range f.Calls { // text := st.Message(), ahead of the test
		if c.Known != nil && c.Known.Result == library.Message && slices.Contains(same, c.Operands[0]) && c.Instr.Block().Dominates(f.block) {
			f.refine(c.Instr.Value(), messageOf(f.read(c.Operands[0])))
		}
	}
}

func (f *frame) isAPIView(v ssa.Value) bool {
	call, ok := v.(*ssa.Call)
	return ok && f.knownCallee(call) != nil && f.knownCallee(call).Result == library.AsAPIError
}

func matchedIf(isOwn bool) value.Flags {
	if isOwn {
		return value.Sorted | value.Matched
	}
	return value.Sorted
}

func (f *frame) mark(err ssa.Value, flags value.Flags) {
	before := f.read(err)
	if after := before.Mark(flags); after != before {
		f.refine(err, after)
	}
}

func (f *frame) knownCallee(call *ssa.Call) *library.Func {
	if obj := staticObject(call); obj != nil {
		return f.callee(obj).known
	}
	return nil
}

func staticObject(call *ssa.Call) (obj *types.Func) {
	if fn := call.Call.StaticCallee(); fn != nil {
		obj, _ = fn.Object().(*types.Func)
	}
	return obj
}

func (f *frame) assumeComparison(x, y ssa.Value, equal bool, succ *ssa.BasicBlock) {
	if load, ok := x.(*ssa.UnOp); ok && equal {
		if addr, ok := load.X.(*ssa.FieldAddr); ok {
			if known := f.knownField(addr); known != nil && known.Category && isInputCategory(known.Library, f.read(y)) {
				f.refine(addr.X, inputError)
			}
		}
	}
	if call, ok := x.(*ssa.Call); ok && equal && f.read(y).Only(value.Const) {
		f.assumeText(call)
	}
	if call, ok := x.(*ssa.Call); ok {
		if code, ok := y.(*ssa.Const); ok && code.Value != nil {
			f.assumeCode(call, code, equal)
		}
	}
	if !f.isOpenError(x.Type()) && !shape.IsAny(x.Type()) {
		return
	}
	other := f.read(y)
	_, isConst := y.(*ssa.Const)
	switch {
	case isConst && !f.isOpenError(x.Type()):
	case isConst && !equal:
		f.Checks = append(f.Checks, Check{Err: x, Value: f.read(x), Failed: succ})
	case isConst:
		if isUsedAfter(x, succ) || f.read(x).May(value.Delegated) {
			f.refine(x, value.Nil)
		}
	case sentinelOf(y) == nil:
	case equal:
		f.refine(x, other)
	default:
		f.exclude(x, other)
	}
}

// assumeText handles err.Error() == "locked": the error's whole text is one that the author wrote.
func (f *frame) assumeText(call *ssa.Call) {
	if err := f.printed(call); err != nil {
		f.refine(err, narrowed)
	}
}

// printed returns the error whose whole text call gives, or nil.
func (f *frame) printed(call *ssa.Call) ssa.Value {
	err := call.Call.Value
	if !call.Call.IsInvoke() && len(call.Call.Args) == 1 {
		err = call.Call.Args[0]
	}
	if f.isOpenError(err.Type()) && value.Equal(f.read(call), f.read(err).Text()) {
		return err
	}
	return nil
}

// sentinelOf returns the package-level variable that v is read straight from, or nil.
func sentinelOf(v ssa.Value) *ssa.Global {
	switch v := v.(type) {
	case *ssa.MakeInterface:
		return sentinelOf(v.X)
	case *ssa.ChangeInterface:
		return sentinelOf(v.X)
	case *ssa.UnOp:
		global, _ := v.X.(*ssa.Global)
		return global
	}
	return nil
}

// isUsedAfter reports whether v may be read from block on, so that it matters that v is nil there.
func isUsedAfter(v ssa.Value, block *ssa.BasicBlock) bool {
	if _, ok := v.(*ssa.UnOp); ok {
		return true
	}
	return slices.ContainsFunc(usesOf(v), func(instr ssa.Instruction) bool {
		_, isMerged := instr.(*ssa.Phi)
		return isMerged || block.Dominates(instr.Block())
	})
}

func isInputCategory(lib *library.Library, category *value.Value) bool {
	text, ok := category.Const()
	return ok && slices.Contains(lib.InputCategories, text)
}

func (f *frame) assumeCall(call *ssa.Call, truth bool) {
	known, args := f.knownCallee(call), call.Call.Args
	isPredicate := known == nil && len(args) == 1 && f.isOpenError(args[0].Type())
	switch {
	case isPredicate && !truth:
		// A predicate such as IsNotFound has taken some errors away, and which is not known.
		before := f.read(args[0])
		if after := before.Map(anonymous); after != before {
			f.refine(args[0], after)
		}
	case isPredicate:
		predicate := staticObject(call)
		f.mark(args[0], matchedIf(predicate != nil && f.callee(predicate).isReadable()))
	case known == nil || len(args) < 2:
	case known.Result == library.Searches && truth:
		if text, ok := args[0].(*ssa.Call); ok && f.printed(text) != nil && f.read(args[1]).Only(value.Const) {
			f.mark(f.printed(text), value.Matched)
		}
	case known.Result == library.Is && truth:
		f.mark(args[0], matchedIf(f.read(args[1]).Has(value.Atom.IsDomainError)))
	case known.Result == library.Is:
		f.exclude(args[0], f.read(args[1]))
	case known.Result == library.As:
		if target, ok := args[1].(*ssa.MakeInterface); ok {
			f.assumeType(args[0], shape.Deref(target.X.Type()), truth, false)
		}
	case known.Result == library.Recorded && truth && isInputCategory(known.Library, f.read(args[1])):
		f.refine(args[0], inputError)
	}
}

func anonymous(a value.Atom) (value.Atom, bool) {
	if a.IsDomainError() {
		a.Flags |= value.Foreign
	}
	return a, true
}

// assumeType handles a test of whether err is a t, exactly or somewhere in its chain.
func (f *frame) assumeType(err ssa.Value, t types.Type, truth, exactly bool) {
	switch {
	case !f.isOpenError(err.Type()):
	case !truth:
		f.excludeType(err, t)
	case f.types.Is(t, shape.InputError):
		f.refine(err, inputError)
	case exactly && (!types.IsInterface(t) || f.types.Is(t, shape.APIError)):
		f.refine(err, narrowed)
	case f.types.Is(t, shape.APIError) || library.IsMadeToBeSent(t):
		f.mark(err, value.Sendable)
	default:
		f.mark(err, matchedIf(f.IsOwn(shape.Object(t))))
	}
}

func (f *frame) exclude(err ssa.Value, sentinels *value.Value) {
	before, names := f.read(err), sentinels.Names(value.Sentinel)
	after := before.Filter(func(a value.Atom) bool { return a.Kind != value.Sentinel || !slices.Contains(names, a.Name) })
	if after != before {
		f.refine(err, after)
	}
}

// excludeType notes that err is no t. The text of the error types goes with the last of them.
func (f *frame) excludeType(err ssa.Value, t types.Type) {
	before, name := f.read(err), shape.Qualified(shape.Object(t))
	after := before.Filter(func(a value.Atom) bool { return a.Kind != value.Typed || a.Name != name || IsOtherForm(a, t) })
	if after == before {
		return
	}
	if !after.May(value.Typed) {
		after = after.With(value.Message, nil).With(value.Payload, nil)
	}
	f.refine(err, after)
}

// refine replaces what is known of v, and of the variable that it was just loaded from.
func (f *frame) refine(v ssa.Value, known *value.Value) {
	if at := f.locate(v); len(at.path) == 0 {
		f.state = f.state.with(at.root, known)
	}
	if load, ok := v.(*ssa.UnOp); ok && load.Op == token.MUL && load.Block() == f.block {
		switch load.X.(type) {
		case *ssa.Alloc, *ssa.FreeVar, *ssa.Parameter:
			f.state = f.state.with(load.X, known)
		}
	}
}

// asserted returns what a type assertion from one type to another yields for v.
func (f *frame) asserted(v *value.Value, from, to types.Type) *value.Value {
	target, isInterface := to.Underlying().(*types.Interface)
	isErrorItself := isInterface && target.NumMethods() == 1 && f.types.Is(to, shape.Error)
	_, isPlain := to.Underlying().(*types.Basic)
	onlyUnwraps := isInterface && target.NumMethods() == 1 && convention.Unwrap.Matches(target.Method(0).Name())
	switch {
	case shape.IsAny(to) || isErrorItself || onlyUnwraps:
		return v
	case isInterface && v.May(value.Panic):
		return v
	case f.types.Is(to, shape.InputError):
		return inputError
	case f.types.Is(to, shape.Error) || f.types.Is(from, shape.Error):
		return narrowed
	case v.Only(value.Panic) && f.IsOwn(shape.Object(to)): // panic(refusal{403, "denied"}) is a way to answer
		return narrowed
	case shape.IsAny(from) && isPlain:
		return v.AsPlain()
	}
	if payload, ok := v.Listed(value.Payload); ok && !isInterface {
		return value.Join(payload, v.Flat())
	}
	return v
}
