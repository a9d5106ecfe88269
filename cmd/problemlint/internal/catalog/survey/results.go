package survey

import (
	"go/types"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// result returns the result i of a call. What a table says of it is applied here; the rest is left to the link.
func (o *outliner) result(call *ssa.Call, i int) inventory.Node {
	common, all := call.Common(), operands(call)
	t := common.Signature().Results().At(i).Type()
	if builtin, ok := common.Value.(*ssa.Builtin); ok {
		switch builtin.Name() {
		case "append":
			return join(o.uses(call, all...)...)
		case "ssa:wrapnilchk":
			return join(o.value(all[0]))
		case "recover":
			return node(inventory.Recovered)
		}
		return node(inventory.Opaque)
	}
	index, listed := o.calls[call]
	if !listed {
		return node(inventory.Opaque)
	}
	linked := inventory.Node{Op: inventory.Result, Class: o.classOf(t), Index: index, Position: i}
	fn := callee(call)
	if made, ok := o.routerResult(call, fn, t); ok {
		return made
	}
	if known := o.known(call); known != nil {
		if made, ok := o.tabled(call, known, linked); ok {
			return made
		}
	}
	switch {
	case fn == nil && linked.Class == inventory.IsError && len(all) == 1 && o.Types.Is(all[0].Type(), shape.Context):
		return join(o.add(linked), o.op(inventory.Faults, o.value(all[0]))) // next(c)
	case fn == nil || fn.Signature().Recv() == nil:
	case linked.Class == inventory.IsText && o.classOf(all[0].Type()) == inventory.IsCode && fn.Name() == "String":
		return join(o.value(all[0]))
	case linked.Class == inventory.IsText && (fn.Name() == "Error" || fn.Name() == "String"):
		return node(inventory.Opaque)
	case linked.Class == inventory.IsError && fn.Name() == "Unwrap":
		return join(o.add(linked), o.value(all[0]))
	case linked.Class == inventory.IsError && fn.Name() == "Wait":
		return join(append(o.startedOn(call), o.add(linked))...)
	case linked.Class == inventory.IsError && isBinder(fn):
		return inventory.Node{Op: inventory.Failure, Name: shape.Short(shape.Qualified(fn))}
	}
	return linked
}

// isBinder reports whether fn is a framework's way to read the request, whose error has a status of its own.
func isBinder(fn *types.Func) bool {
	if fn.Pkg() == nil {
		return false
	}
	lib := library.Owner(fn.Pkg().Path())
	return lib != nil && lib.Default != library.Default{} && (strings.Contains(library.Key(fn), "Bind") || strings.HasSuffix(fn.Name(), "Parser"))
}

// startedOn returns the errors of the functions that were given to the group which wait is called on.
func (o *outliner) startedOn(wait *ssa.Call) []inventory.Ref {
	root := func(v ssa.Value) ssa.Value {
		if load, ok := v.(*ssa.UnOp); ok {
			return load.X
		}
		return v
	}
	var errs []inventory.Ref
	for _, block := range o.ssa.Blocks {
		for _, instr := range block.Instrs {
			if start, ok := instr.(*ssa.Call); ok && start != wait && len(operands(start)) == 2 && root(operands(start)[0]) == root(operands(wait)[0]) {
				if index, listed := o.calls[start]; listed && o.classOf(operands(start)[1].Type()) == inventory.IsCallable {
					errs = append(errs, o.add(inventory.Node{Op: inventory.Result, Class: inventory.IsError, Index: index}))
				}
			}
		}
	}
	return errs
}

// tabled returns the result of a call from its table entry, if that says more than is assumed of any library.
func (o *outliner) tabled(call *ssa.Call, known *library.Func, linked inventory.Node) (inventory.Node, bool) {
	var from []inventory.Ref
	for _, arg := range known.From {
		from = append(from, o.uses(call, operand(call, arg))...)
	}
	isFault := linked.Class == inventory.IsError
	switch {
	case known.Answers != nil && (isFault || linked.Class == inventory.IsCallable):
		var answers []inventory.Ref
		for _, code := range known.Answers {
			answers = append(answers, o.add(inventory.Node{Op: inventory.CodeValue, Type: library.CompanionCode, Name: code}))
		}
		return join(append(answers, o.add(linked))...), true
	case known.CodeAt != 0:
		return join(o.uses(call, operand(call, known.CodeAt))...), true
	case known.Result == library.NewAPIError && known.StatusAt != 0:
		return join(o.uses(call, operand(call, known.StatusAt))[0], o.op(inventory.Faults, from...)), true
	case known.Result == library.NewAPIError && known.Status != 0:
		return inventory.Node{Op: inventory.Status, Index: known.Status}, true
	case known.Result == library.NewAPIError, known.Result == library.Alias, known.Result == library.Handler, known.Result == library.Recorded:
		return join(from...), len(from) > 0
	case known.Result == library.NewError && !wraps(call):
		return node(inventory.Failure), true
	case known.Result == library.NewError, known.Result == library.Wrap:
		return join(o.op(inventory.Faults, from...), o.op(inventory.Failure)), true
	case (known.Result == library.Text || known.Result == library.Encode) && !isFault:
		carried := node(inventory.Faults, from...)
		if known.Result == library.Text {
			carried.Class = inventory.IsText
		}
		return join(o.opaque, o.add(carried)), true
	case known.Result == library.As:
		return o.narrowedBy(call), true
	case known.Result == library.Delegated:
		return node(inventory.Faults, o.value(operands(call)[0])), true
	case known.Result == library.Sent, known.Result == library.Append, known.Result == library.Encode:
		return node(inventory.Failure), isFault
	}
	return inventory.Node{}, false
}

// wraps reports whether a call such as fmt.Errorf may keep an error among its arguments recognisable.
func wraps(call *ssa.Call) bool {
	if len(call.Call.Args) < 2 {
		return false
	}
	format, ok := call.Call.Args[0].(*ssa.Const)
	return !ok || format.Value == nil || strings.Contains(format.Value.ExactString(), "%w") || strings.Contains(format.Value.ExactString(), "]w")
}
