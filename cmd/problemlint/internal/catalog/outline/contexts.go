package outline

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// contextKey returns the key of the value that c keeps in a request's context, or takes from there. It is empty for any other call.
//
//	c.Set("user", err)
//	ctx.Value(userKey{})
func (o *outliner) contextKey(c *call) string {
	if !c.isToLibrary() || c.responds || len(c.Operands) < 2 {
		return ""
	}
	if holder := c.Operands[0].Type(); !o.Types.Is(holder, shape.Context) && !shape.IsContext(holder) {
		return ""
	}
	switch key := unboxed(c.Operands[1]).(type) {
	case *ssa.Const:
		return "the context's " + key.String()
	case *ssa.UnOp:
		if global, ok := key.X.(*ssa.Global); ok {
			return "the context's " + global.String()
		}
	}
	return ""
}

// keepInContext stores what c keeps in a context. Every route is taken to find it there, which
// is near the truth only for middleware. What any other function keeps is run-time data.
func (o *outliner) keepInContext(c *call) {
	if len(c.Operands) != 3 || o.contextKey(c) == "" {
		return
	}
	if isNil(c.Operands[2]) { // c.Locals("user") only reads
		return
	}
	kept := o.opaque
	if c.In.Delegates() || slices.ContainsFunc(c.In.Steps, func(step flow.Step) bool { return step.Op == library.Next }) {
		kept = o.uses(c, c.Operands[2])[0]
	}
	o.store(inventory.Store{Key: o.contextKey(c), Value: kept})
}
