package outline

import (
	"go/types"
	"net/http"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// isHandedResponse reports whether the callee of c may get at the response.
func (o *outliner) isHandedResponse(c *call) bool {
	if isLiteral := c.Local != nil && c.Object == nil; isLiteral && slices.ContainsFunc(c.Operands, o.isResponse) {
		return true
	}
	return o.isGiven(c, shape.Responds) || isCaptured(c.Instr.Common().Value)
}

// answer adds to out what c may send.
func (o *outliner) answer(c *call, out *inventory.Call) {
	if reaching := o.methods[c.Instr.Block().Index]; reaching != 0 { // else only a panic leads here
		out.NotFor = ^reaching
	}
	if out.Handover = o.handover(c); out.Handover == nil || out.Handover.Kind == inventory.Flushed {
		out.Statuses = o.statuses(c)
	}
	if !slices.ContainsFunc(c.Operands, isSuccess) {
		out.Sends = append(o.sent(c), o.leftToAnswer(c)...)
	} else if len(out.Args) > 0 && o.classOf(c.Operands[len(c.Operands)-1].Type()) == inventory.Other {
		out.Args[len(out.Args)-1] = o.op(inventory.Foreign) // writeJSON(w, 200, document): no code in it is an error
	}
}

// isCaptured reports whether a function value is read from a variable that closures share. It may hold the response.
func isCaptured(v ssa.Value) bool {
	if load, ok := v.(*ssa.UnOp); ok {
		switch load.X.(type) {
		case *ssa.Alloc, *ssa.FreeVar:
			return true
		}
	}
	return false
}

func isSuccess(v ssa.Value) bool {
	c, ok := v.(*ssa.Const)
	if !ok || !types.Identical(c.Type(), types.Typ[types.Int]) {
		return false
	}
	return c.Int64() >= http.StatusOK && c.Int64() <= http.StatusMultiStatus
}

// sent returns the operands that may be, or hold, what the client is told.
func (o *outliner) sent(c *call) []inventory.Ref {
	var sent []ssa.Value
	for _, v := range c.Operands {
		switch t, class := v.Type(), o.classOf(v.Type()); {
		case class.IsFault(), o.Types.Is(t, shape.APIError), o.namesCode(v):
			sent = append(sent, v)
		case v == c.Operand(library.Recv), class == inventory.IsCallable, o.Types.Is(t, shape.Responds|shape.Scalar):
		case types.IsInterface(t) && !shape.IsAny(t) && !c.responds:
		case o.Types.Fields(t) == nil || slices.ContainsFunc(o.Types.Fields(t), o.holdsCode):
			sent = append(sent, v)
		}
	}
	return o.uses(c, sent...)
}

// leftToAnswer returns what a call leaves for a middleware to answer, where that runs after
// the handler: a status without a body, or a failed binding.
func (o *outliner) leftToAnswer(c *call) []inventory.Ref {
	if c.Known == nil || !c.Known.Library.RunsNextUnlessAborted {
		return nil
	}
	var left []inventory.Ref
	for _, step := range c.Known.Steps {
		switch {
		case step.Op == library.Body:
			return nil
		case step.Op == library.SetStatus && len(step.Args) > 0:
			left = append(left, o.operand(c, step.Args[0]))
		case step.Op == library.MayReject:
			left = append(left, o.bindingFailure(c, c.Known.Library))
		}
	}
	return left
}

// handover returns the error that c leaves to its framework, or nil.
func (o *outliner) handover(c *call) *inventory.Handover {
	if c.Known == nil {
		return nil
	}
	does := func(op library.Op) bool {
		return slices.ContainsFunc(c.Known.Steps, func(step library.Step) bool { return step.Op == op })
	}
	lib := c.Known.Library
	h := &inventory.Handover{Framework: lib.Name, Errors: o.operand(c, c.Known.Records)}
	if lib.Default == (library.Default{}) {
		if does(library.Flush) {
			h.Kind = inventory.Flushed
		}
	} else if i := slices.IndexFunc(c.Operands, func(v ssa.Value) bool { return o.isOpenError(v.Type()) }); i >= 0 && (does(library.IsError) || h.Errors != 0) {
		if h.Errors, h.Kind = o.uses(c, c.Operands[i])[0], inventory.ToHandler; c.Known.Setting == library.DefaultHandler {
			h.Kind = inventory.ToDefault
		}
	}
	if h.Errors == 0 {
		return nil
	}
	return h
}
