package outline

import (
	"cmp"
	"go/constant"
	"go/types"
	"net/http"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// statusOf returns the error status that v may stand for, if it is a constant. Otherwise it is 0.
func statusOf(v ssa.Value) int {
	c, ok := v.(*ssa.Const)
	if !ok || c.Value == nil || c.Value.Kind() != constant.Int {
		return 0
	}
	n, _ := constant.Int64Val(c.Value)
	if status := cmp.Or(int64(library.StatusOf(c.Type(), n)), n); inventory.IsErrorStatus(status) {
		return int(status)
	}
	return 0
}

// status returns a Status, or 0 for one that is no error.
func (o *outliner) status(status int, at ssa.Instruction) inventory.Ref {
	if !inventory.IsErrorStatus(int64(status)) {
		return 0
	}
	return o.add(inventory.Node{Op: inventory.Status, Class: inventory.IsNumber, Index: status, Place: new(o.placeOf(at))})
}

func (o *outliner) placeOf(instr ssa.Instruction) inventory.Place {
	if instr == nil || o.fn.IsWrapper {
		return inventory.Place{}
	}
	return o.place(flow.Pos(instr))
}

// isWriteHeader reports whether obj is the method that sets the status of a writer, be that a library's or the project's.
func (o *outliner) isWriteHeader(obj types.Object) bool {
	fn, _ := obj.(*types.Func)
	if fn == nil || fn.Name() != "WriteHeader" || fn.Signature().Recv() == nil {
		return false
	}
	return fn.Signature().Params().Len() == 1 && o.Types.Is(fn.Signature().Recv().Type(), shape.Responds)
}

// statuses returns the statuses that c sets. Those of a function of the program are left to the link.
func (o *outliner) statuses(c *call) []inventory.Ref {
	if o.isWriteHeader(c.Object) {
		return []inventory.Ref{o.operand(c, 1)}
	}
	var refs []inventory.Ref
	if o.binderOf(c) == nil {
		refs = o.eachStatus(c.refusals(), c)
	}
	if c.Known == nil {
		return append(refs, o.summarised(c)...)
	}
	for _, step := range c.Known.Steps {
		switch {
		case step.Op == library.MayReject:
			refs = append(refs, o.status(http.StatusBadRequest, c.Instr))
		case step.Op == library.Expose && o.Types.Is(c.Operands[0].Type(), shape.Problem): // problem.WriteTo(w)
			refs = append(refs, o.add(inventory.Node{Op: inventory.Faults, Class: inventory.IsNumber, Args: o.uses(c, c.Operands[0])}))
		case step.Op != library.SetStatus:
		case len(step.Args) == 0:
			status, _ := strconv.Atoi(step.Const)
			refs = append(refs, o.status(status, c.Instr))
		case o.classOf(c.Operand(step.Args[0]).Type()) != inventory.Other:
			refs = append(refs, o.operand(c, step.Args[0]))
		}
	}
	return refs
}

// summarised returns the statuses of a helper in another module: those in the engine's summary, and the constants that it is given.
func (o *outliner) summarised(c *call) []inventory.Ref {
	var refs []inventory.Ref
	if c.Local != nil || c.responds && c.Summary != nil {
		return nil
	}
	for _, v := range c.Operands {
		if statusOf(v) != 0 {
			refs = append(refs, o.value(v))
		}
	}
	if c.Summary == nil {
		return refs
	}
	for _, atom := range c.Summary.Status.All() {
		isOperand := atom.Kind == value.Param && atom.Name == ""
		switch {
		case atom.Kind == value.Const:
			status, _ := strconv.Atoi(atom.Name)
			refs = append(refs, o.status(status, c.Instr))
		case isOperand && int(atom.Param) < len(c.Operands) && o.classOf(c.Operands[atom.Param].Type()) == inventory.IsNumber:
			refs = append(refs, o.uses(c, c.Operands[atom.Param])...)
		case atom.Kind != value.Zero:
			refs = append(refs, o.opaque)
		}
	}
	return refs
}

func (o *outliner) eachStatus(statuses []int, at *call) []inventory.Ref {
	var refs []inventory.Ref
	for _, status := range statuses {
		refs = append(refs, o.status(status, at.Instr))
	}
	return refs
}

// refusing returns the handler that c makes, with the statuses that the library answers with in it.
func (o *outliner) refusing(c *call, made inventory.Ref) inventory.Ref {
	if c.refusals() != nil && o.Types.ErrorResult(c.Signature) < 0 {
		return o.join(o.op(inventory.Sent, o.eachStatus(c.refusals(), c)...), made)
	}
	return made
}

// holdsStatusOfResponse reports whether a writer, or a builder around one, keeps the status to send in this field.
func (o *outliner) holdsStatusOfResponse(owner types.Type, field *types.Var) bool {
	isNamed := convention.StatusCode.Matches(field.Name()) || convention.CodeField.Matches(field.Name())
	return isNamed && o.classOf(field.Type()) == inventory.IsNumber && o.Types.Is(owner, shape.Responds)
}

// storesStatus reports whether store sets the status of a response, and outlines it as a call that does. Else
// each route that uses the builder would get all the statuses that any gives it.
//
//	func (b *Builder) WithStatus(status int) *Builder { b.status = status; return b }
func (o *outliner) storesStatus(store *ssa.Store) bool {
	addr, ok := store.Addr.(*ssa.FieldAddr)
	if !ok {
		return false
	}
	fields := o.Types.Fields(addr.X.Type())
	if addr.Field >= len(fields) || !o.holdsStatusOfResponse(addr.X.Type(), fields[addr.Field].Var) {
		return false
	}
	call := inventory.Call{IsSink: true, Statuses: []inventory.Ref{o.value(store.Val)}, When: o.reach(store.Block()), Place: o.placeOf(store)}
	o.fn.Calls = append(o.fn.Calls, call)
	return true
}
