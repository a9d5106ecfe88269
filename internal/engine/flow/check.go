package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// checksInput reports whether c only looks at the client's data, so that whatever error it gives is about that:
//
//	err := form.Validate()
//	limit, err := h.parseLimit(r.URL.Query())
func (f *frame) checksInput(c *Call) bool {
	if c.Summary.UsesState {
		return false
	}
	isInput := false
	for i, arg := range c.Args {
		for _, a := range arg.Text().All() {
			switch {
			case f.mayBeInput(a):
				isInput = true
			case a.Kind == value.Literal, shape.IsContext(c.Operands[i].Type()):
			case a.Kind == value.Param && a.Name == "": // the caller's own receiver
				isInput = isInput || i >= c.offset || !f.types.IsHandler(f.fn.SSA.Signature)
			default:
				return false
			}
		}
	}
	return isInput
}

// usesState reports whether the function does more than compute: it calls a store or a service, or looks up a record.
func (f *frame) usesState() bool {
	asksOthers := func(c *Call) bool {
		if c.Summary != nil {
			return c.Summary.UsesState
		}
		return slices.Contains(f.Work, ssa.Instruction(c.Instr)) && !joinAll(c.Results).Has(isAboutInput)
	}
	return f.readsRecords || slices.ContainsFunc(f.Calls, asksOthers)
}

func isAboutInput(a value.Atom) bool { return a.Has(value.Complaint | value.FedInput) }

// noteLookup notes a look-up in a map that outlives the request. A set of allowed values holds no records.
func (f *frame) noteLookup(table ssa.Value) {
	entry := shape.Deref(elementOf(table.Type()))
	record, isStruct := entry.Underlying().(*types.Struct)
	isFixed := f.read(table).Only(value.Zero) && len(f.read(table).Known()) > 0
	isRecord := isStruct && record.NumFields() > 0
	if f.isShared(f.locate(table)) && !f.read(table).Has(f.mayBeInput) {
		f.readsRecords = f.readsRecords || isRecord || !isFixed
	}
}
