package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A callee is what is known of a declared function.
type callee struct {
	name     string
	known    *library.Func
	local    *Func
	imported *Summary
}

func (p *Package) callee(obj *types.Func) *callee {
	obj = obj.Origin()
	c, ok := p.callees[obj]
	if ok {
		return c
	}
	c = &callee{name: objectName(obj), known: library.FuncOf(obj)}
	p.callees[obj] = c
	if recv := obj.Signature().Recv(); c.known == nil && recv != nil && p.in.Types.Is(recv.Type(), shape.Writer) {
		// Whatever wraps the response keeps the meaning of its methods.
		c.known = library.FuncNamed("net/http.ResponseWriter." + obj.Name())
	}
	if c.known != nil || obj.Pkg() == nil {
		return c
	}
	if summary := new(Summary); obj.Pkg() == p.in.Pass.Pkg {
		c.local = p.Declaring(obj)
	} else if p.in.Pass.ImportObjectFact(obj, summary) {
		c.imported = summary
	}
	return c
}

func (c *callee) isReadable() bool { return c.local != nil || c.imported != nil }

func (f *frame) summaryOf(c *callee) *Summary {
	if c.local != nil {
		return f.summaryFor(f.fn, c.local)
	}
	return c.imported
}

// call interprets a call, and reports whether it returns.
func (f *frame) call(instr ssa.CallInstruction) bool {
	if builtin, ok := instr.Common().Value.(*ssa.Builtin); ok {
		f.builtin(builtin.Name(), instr)
		return true
	}
	c := f.resolve(instr)
	f.Calls = append(f.Calls, c)
	f.readArguments(c)

	cfg := f.in.Config
	switch {
	case c.Object != nil && cfg.Sinks.Has(c.Object):
		c.Known, c.Summary, c.Local = nil, nil, nil
		f.send(c.Callee, joinAll(c.Args[c.offset:]).Text(), f.status(), false)
		c.Results = f.uniform(c, value.Any, value.Of(value.Atom{Kind: value.Sent, Name: c.Callee}))
	case c.Object != nil && cfg.Sanitizers.Has(c.Object):
		c.Results = f.uniform(c, value.Authored, value.Of(value.Atom{Kind: value.Typed, Flags: value.Safe}))
	case c.Known != nil:
		c.Results = f.tabled(c)
	case c.Summary != nil:
		c.Results = f.summarised(c)
	default:
		c.Results = f.opaque(c)
	}
	f.finish(c)
	_, isCall := instr.(*ssa.Call)
	return !isCall || c.Summary == nil || !c.Summary.NoReturn
}

// resolve finds the callee of instr, and lines its operands up with the callee's parameters.
func (f *frame) resolve(instr ssa.CallInstruction) *Call {
	common := instr.Common()
	c := &Call{Instr: instr, In: f.fn, Signature: common.Signature(), Operands: common.Args}
	c.Site, c.Callee = f.site(), "a function value"
	static := common.StaticCallee()
	switch {
	case common.IsInvoke():
		c.Object, c.Operands = common.Method, slices.Concat([]ssa.Value{common.Value}, common.Args)
	case static == nil:
		static = f.heldFunction(common.Value)
	}
	if static != nil {
		c.Object, _ = static.Object().(*types.Func)
		if closure, ok := f.heldValue(common.Value).(*ssa.MakeClosure); ok && c.Object != nil {
			c.Operands = slices.Concat(closure.Bindings, common.Args)
		} else if ok {
			c.Operands = slices.Concat(common.Args, closure.Bindings)
		}
	}
	if c.Object == nil {
		if static != nil {
			c.Local = f.funcOf(static)
		}
		if c.Local != nil {
			c.Callee, c.Summary = c.Local.Name, f.summaryFor(f.fn, c.Local)
		} else if load, ok := common.Value.(*ssa.UnOp); ok {
			if global, ok := load.X.(*ssa.Global); ok && global.Object() != nil {
				c.Callee, c.Known = shape.Short(shape.Qualified(global.Object())), library.FuncNamed(shape.Qualified(global.Object()))
			}
		}
		return c
	}
	about := f.callee(c.Object)
	c.Callee, c.Known, c.Local, c.Summary = about.name, about.known, about.local, f.summaryOf(about)
	if c.Object.Signature().Recv() != nil && len(c.Operands) > 0 {
		c.offset = 1
		if len(c.Operands) == c.Signature.Params().Len() { // Store.Save(s, order) counts the receiver as a parameter
			c.Signature = c.Object.Signature()
		}
		if known := f.promoted(c); known != nil {
			c.Known = known
		}
	}
	return c
}

// promoted returns the entry of a method under the type that embeds it, where it may mean something else.
func (f *frame) promoted(c *Call) *library.Func {
	receiver := c.Operands[0]
	if addr, ok := receiver.(*ssa.FieldAddr); ok {
		if field, ok := f.fieldAt(addr); ok && field.Var.Embedded() {
			receiver = addr.X
		}
	}
	if owner := shape.Object(receiver.Type()); owner != nil && owner != shape.Object(c.Object.Signature().Recv().Type()) {
		return library.FuncNamed(shape.Qualified(owner) + "." + c.Object.Name())
	}
	return nil
}

// heldValue looks through a local variable that is assigned once, as a closure is when another closure captures it.
func (f *frame) heldValue(v ssa.Value) ssa.Value {
	load, ok := v.(*ssa.UnOp)
	if !ok {
		return v
	}
	cell, ok := load.X.(*ssa.Alloc)
	if !ok {
		return v
	}
	var held []ssa.Value
	for _, instr := range *cell.Referrers() {
		if store, ok := instr.(*ssa.Store); ok && store.Addr == cell {
			held = append(held, store.Val)
		}
	}
	if len(held) == 1 {
		return held[0]
	}
	return v
}

// heldFunction returns the one function that a variable holds. A package-level one is often only there for tests to replace.
func (f *frame) heldFunction(v ssa.Value) *ssa.Function {
	if load, ok := v.(*ssa.UnOp); ok {
		if global, ok := load.X.(*ssa.Global); ok && !f.reassigned[global] {
			return f.initialFuncs[global]
		}
	}
	switch held := f.heldValue(v).(type) {
	case *ssa.Function:
		return held
	case *ssa.MakeClosure:
		return held.Fn.(*ssa.Function)
	}
	return nil
}

func (f *frame) readArguments(c *Call) {
	c.Args = make([]*value.Value, len(c.Operands))
	for i, operand := range c.Operands {
		c.Args[i] = f.read(operand)
	}
	if c.Object == nil {
		f.applyVerbs(c)
		return
	}
	// A generic callee loses the static type, just as an interface does.
	params := c.Object.Origin().Signature().Params()
	for i := range min(params.Len(), len(c.Args)-c.offset) {
		if _, generic := params.At(i).Type().(*types.TypeParam); generic && c.Known == nil {
			c.Args[c.offset+i] = f.box(c.Args[c.offset+i], c.Operands[c.offset+i].Type(), params.At(i).Type())
		}
	}
	f.applyVerbs(c)
}

// uniform returns the results of c, which are failure for an error and other for the rest.
func (f *frame) uniform(c *Call, other, failure *value.Value) []*value.Value {
	results := make([]*value.Value, c.Signature.Results().Len())
	for i := range results {
		results[i] = other
		if f.types.Is(c.Signature.Results().At(i).Type(), shape.Error) {
			results[i] = failure
		}
	}
	return results
}

// finish applies what holds for a call however it was interpreted, and defines its results.
func (f *frame) finish(c *Call) {
	takesError := f.takes(c, shape.Error|shape.APIError)
	for i, result := range c.Results {
		t := c.Signature.Results().At(i).Type()
		switch {
		case c.Object != nil && f.types.Is(t, shape.Error) && f.in.Config.InputErrors.Has(c.Object):
			result = inputError
		case c.Known == nil && f.types.Is(t, shape.Stringy) && c.translates():
			result = result.Plus(value.Atom{Kind: value.Translated})
		case takesError && !f.types.Is(t, shape.Error|shape.Stringy) && c.Known == nil:
			result = statusFromError(result)
		}
		c.Results[i] = f.settle(f.trim(result), t, c.Callee)
	}
	if isRecorded := c.Known != nil && c.Known.Records != 0; isRecorded || f.takes(c, shape.Responds) && !c.observes() {
		f.escapes = append(f.escapes, c.Args...)
	}
	if f.works(c) {
		f.Work = append(f.Work, c.Instr)
	}
	if call, ok := c.Instr.(*ssa.Call); ok && len(c.Results) == 1 {
		f.define(call, c.Results[0])
	} else if ok {
		f.tuples[call] = c.Results
	}
}

func joinAll(values []*value.Value) *value.Value {
	var joined *value.Value
	for _, v := range values {
		joined = value.Join(joined, v)
	}
	return joined
}
