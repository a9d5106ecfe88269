package outline

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// served recognises a call that may serve a handler: it takes one, and makes none.
func (o *outliner) served(c *call) *inventory.Route {
	if c.Object == nil || c.Object.Name() == "ServeHTTP" {
		return nil
	}
	for result := range c.Signature.Results().Variables() {
		if o.classOf(result.Type()) == inventory.IsCallable || isRouter(result.Type()) && c.isToLibrary() {
			return nil
		}
	}
	handlers := slices.DeleteFunc(slices.Clone(c.Instr.Common().Args), func(v ssa.Value) bool { return typeName(v.Type()) != library.HandlerType })
	if stack := o.stackOf(c); stack != nil {
		if len(c.Operands) > 1 && o.classOf(oneOf(c.Operands[1].Type())) == inventory.IsCallable {
			return nil
		}
		handlers = []ssa.Value{stack} // stack.Run(":80")
	}
	if len(handlers) == 0 {
		return nil
	}
	return &inventory.Route{Kind: inventory.Serve, Handlers: o.uses(c, handlers...)}
}

// stackOf returns the receiver of c if that is a library's stack of middleware: a handler that is no router, and is told something.
func (o *outliner) stackOf(c *call) ssa.Value {
	receiver := c.Operand(library.Recv)
	if receiver == nil || !c.isToLibrary() || c.Signature.Results().Len() > 0 {
		return nil
	}
	if o.classOf(receiver.Type()) != inventory.IsCallable || o.isGiven(c, shape.Responds) {
		return nil
	}
	return receiver
}
