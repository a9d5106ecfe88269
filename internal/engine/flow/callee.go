package flow

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// isMethod reports whether the first operand is a receiver.
func (c *Call) isMethod() bool { return c.offset == 1 }

// isDynamic reports whether c goes through an interface or a function value.
func (c *Call) isDynamic() bool { return c.Object == nil || c.Instr.Common().IsInvoke() }

func (c *Call) pkgPath() string {
	if c.Object == nil || c.Object.Pkg() == nil {
		return ""
	}
	return c.Object.Pkg().Path()
}

// readsOutside reports whether the results of c come from files, databases or the network.
func (c *Call) readsOutside() bool { return library.FuncReadsOutside(c.Object) }

// onlyComputes reports whether the results of c depend on its operands alone.
func (c *Call) onlyComputes() bool { return library.IsStandard(c.pkgPath()) && !c.readsOutside() }

// observes reports whether c only logs, counts or traces.
func (c *Call) observes() bool {
	return library.EffectOf(c.Object) == library.Harmless && !c.onlyComputes()
}

func (c *Call) translates() bool {
	return c.isNamed(convention.Translate) || library.Translates(c.pkgPath())
}

func (c *Call) takesContext() bool {
	return slices.ContainsFunc(c.Operands, func(v ssa.Value) bool { return shape.IsContext(v.Type()) })
}

// takes reports whether an operand of c has one of the traits.
func (f *frame) takes(c *Call, traits shape.Traits) bool {
	return slices.ContainsFunc(c.Operands, func(v ssa.Value) bool { return f.types.Is(v.Type(), traits) })
}

// isNamed reports whether the callee, its type or the variable that holds it follows a convention.
func (c *Call) isNamed(rule *convention.Convention) bool {
	if c.Object == nil {
		return rule.Matches(holderOf(c.Instr.Common().Value))
	}
	if c.isMethod() {
		if owner := shape.Object(c.Object.Signature().Recv().Type()); owner != nil && rule.Matches(owner.Name()) {
			return true
		}
	}
	return rule.Matches(c.Object.Name())
}

// holderOf returns the name of the variable or field that a function value is read from.
func holderOf(v ssa.Value) string {
	switch v := v.(type) {
	case *ssa.UnOp:
		return holderOf(v.X)
	case *ssa.FieldAddr:
		if fields, ok := shape.Deref(v.X.Type()).Underlying().(*types.Struct); ok {
			return fields.Field(v.Field).Name()
		}
	case *ssa.Parameter, *ssa.FreeVar, *ssa.Global:
		return v.Name()
	case *ssa.Alloc:
		return v.Comment
	}
	return ""
}

// isTested reports whether the caller compares the result of c, as it does with an outcome and not with what it has built.
func (c *Call) isTested() bool {
	compares := func(instr ssa.Instruction) bool {
		test, ok := instr.(*ssa.BinOp)
		return ok && (test.Op == token.EQL || test.Op == token.NEQ)
	}
	call, ok := c.Instr.(*ssa.Call)
	if !ok {
		return false
	}
	for _, use := range *call.Referrers() {
		if compares(use) {
			return true
		}
		if store, ok := use.(*ssa.Store); ok { // err = load(), where a closure captures err
			for _, load := range usesOf(store.Addr) {
				if v, ok := load.(*ssa.UnOp); ok && v.Block() == call.Block() && slices.ContainsFunc(usesOf(v), compares) {
					return true
				}
			}
		}
	}
	return false
}

func usesOf(v ssa.Value) []ssa.Instruction {
	if uses := v.Referrers(); uses != nil {
		return *uses
	}
	return nil
}

// Insists returns the error that c may insist on being nil, by a panic or an exit, or else nil:
//
//	must(c.BindJSON(&order))
func (p *Package) Insists(c *Call) ssa.Value {
	at := p.in.Types.ErrorParam(c.Signature)
	if at < 0 || c.Signature.Results().Len() > 0 || c.Known != nil || c.isDynamic() {
		return nil
	}
	isUnread := c.Summary == nil && !c.observes() && !c.isMethod()
	if isUnread || c.Summary != nil && c.Summary.MayStop {
		return c.Operands[c.offset+at]
	}
	return nil
}
