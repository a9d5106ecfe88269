package flow

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// works reports whether c does something that an error response should have prevented.
func (f *frame) works(c *Call, about habits) bool {
	if _, deferred := c.Instr.(*ssa.Defer); deferred || about.benign || about.pure || about.translates || c.Known != nil {
		return false
	}
	if c.Summary != nil {
		return c.Summary.Works
	}
	if c.Object == nil || c.Object.Pkg() == nil {
		return c.Object == nil && !f.types.IsHandler(c.Signature)
	}
	if c.offset == 1 && f.types.Is(c.Operands[0].Type(), shape.Responds|shape.Request|shape.Error) || library.Owner(c.Object.Pkg().Path()) != nil {
		return false
	}
	// What cannot fail and takes no context only computes, unless it is called for its effect alone.
	return !about.parses && (f.types.ErrorResult(c.Signature) >= 0 || f.takesContext(c) && !about.readsOutside || c.Signature.Results().Len() == 0)
}

// changes notes a store of a value of type t as work, unless it only counts.
func (f *frame) changes(at location, t types.Type) {
	if f.isShared(at) && !f.types.Is(t, shape.Scalar|shape.Error) && !f.load(at).May(value.Headers) {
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
