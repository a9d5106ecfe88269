package outline

import (
	"cmp"
	"go/types"
	"net/http"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/verbs"
)

// result returns the result i of a call. What a table says of it is applied here; the rest is left to the link.
func (o *outliner) result(instr *ssa.Call, i int) inventory.Ref {
	c := o.calls[instr]
	if c == nil {
		return o.builtin(instr)
	}
	t := c.Signature.Results().At(i).Type()
	class, receiver := o.classOf(t), o.operand(c, library.Recv)
	linked := o.add(inventory.Node{Op: inventory.Result, Class: class, Index: c.index, Position: i})
	if made := cmp.Or(o.routerResult(c, t), o.spelled(c), o.tabled(c, linked), o.compiledPattern(c)); made != 0 {
		o.giveOptions(c, made)
		return o.refusing(c, made)
	}
	switch args := instr.Call.Args; {
	case class == inventory.IsNumber && o.readsResponse(c):
		return 0
	case class == inventory.IsError && o.callsService(c):
		return o.join(linked, o.opaque)
	case class == inventory.IsError && o.binderOf(c) != nil:
		return o.bindingFailure(c, o.binderOf(c))
	case shape.IsAny(t) && o.contextKey(c) != "":
		return o.kept(o.contextKey(c), linked)
	case class == inventory.IsError && c.yields(library.Decode) && library.IsStandard(c.Object.Pkg().Path()):
		return o.add(inventory.Node{Op: inventory.Failure, Index: inventory.FromParser})
	case c.Object == nil && len(args) == 1 && o.Types.Is(args[0].Type(), shape.Context):
		return o.join(linked, o.op(inventory.Faults, o.value(args[0]))) // next(c) returns what the later handlers raise
	case receiver == 0:
	case class == inventory.IsError && convention.Unwrap.Matches(c.Object.Name()):
		return o.join(linked, o.unwrapped(receiver))
	case class != inventory.IsText:
	case c.Object.Name() == "String" && o.classAt(receiver) == inventory.IsCode:
		return receiver
	case c.Object.Name() == "String", convention.Error.Matches(c.Object.Name()):
		return o.opaque
	}
	return o.refusing(c, linked)
}

// readsResponse reports whether c asks a library's writer about what has been sent, which is counted where it was.
func (o *outliner) readsResponse(c *call) bool {
	receiver := c.Operand(library.Recv)
	return receiver != nil && len(c.Operands) == 1 && o.Types.Is(receiver.Type(), shape.Writer)
}

// callsService reports whether a library calls another service, whose errors have statuses of their own.
func (o *outliner) callsService(c *call) bool {
	return c.isToLibrary() && slices.ContainsFunc(slices.Collect(c.Signature.Params().Variables()), func(param *types.Var) bool {
		list, ok := param.Type().(*types.Slice)
		return ok && library.TypeOf(list.Elem()) != nil && library.TypeOf(list.Elem()).Role == library.ClientCall
	})
}

func (o *outliner) builtin(instr *ssa.Call) inventory.Ref {
	if builtin, ok := instr.Call.Value.(*ssa.Builtin); ok && builtin.Name() == "append" {
		return o.join(o.value(instr.Call.Args[0]), o.value(instr.Call.Args[1]))
	} else if ok && builtin.Name() == "recover" {
		return o.op(inventory.Recovered)
	}
	return o.opaque
}

// tabled returns the result of a call from its table entry, or 0 if that says no more than is assumed of any library.
func (o *outliner) tabled(c *call, linked inventory.Ref) inventory.Ref {
	known, class := c.Known, o.classAt(linked)
	if known == nil {
		return 0
	}
	var from []inventory.Ref
	for _, arg := range known.From {
		from = append(from, o.operand(c, arg))
	}
	switch {
	case known.Answers != nil && (class == inventory.IsError || class == inventory.IsCallable):
		answers := o.join(linked)
		for _, code := range known.Answers {
			o.extend(answers, o.add(inventory.Node{Op: inventory.CodeValue, Type: library.CompanionCode, Name: code}))
		}
		return answers
	case known.CodeAt != 0:
		return o.join(o.operand(c, known.CodeAt))
	case known.StatusAt != 0:
		return o.join(o.operand(c, known.StatusAt), o.add(inventory.Node{Op: inventory.Faults, Class: inventory.IsText, Args: from}))
	case known.Status == http.StatusNotImplemented && o.isGenerated:
		return o.join() // it stands in until the program sets its handler
	case known.Status != 0:
		return o.status(known.Status, c.Instr)
	case known.Hook == library.ErrorHandler:
		return o.add(inventory.Node{Op: inventory.Box, Type: inventory.HookKey(known.Serves().Name), Args: []inventory.Ref{o.operand(c, known.HookAt)}})
	case known.Result == library.NewApp && known.Library.PerRoute:
		return o.adapted(c)
	case known.Result == library.Sent && class == inventory.IsError && !rendersTemplate(known):
		return o.join() // the response has begun, so nobody hears of it
	}
	switch known.Result {
	case library.NewAPIError:
		if len(from) > 0 {
			cause := inventory.Node{Op: inventory.Wrapped, Index: inventory.Hides, Args: []inventory.Ref{o.operand(c, known.Into)}}
			return o.join(o.op(inventory.Faults, from...), o.add(cause))
		}
	case library.Alias, library.Handler, library.Recorded, library.AsAPIError:
		if len(from) > 0 {
			return o.join(from...)
		}
	case library.Get:
		if known.Key == 0 && class == inventory.IsNumber { // cmp.Or(e.Status, 500)
			return o.join(from...)
		}
	case library.NewError, library.Wrap:
		if known.Result == library.NewError && !wraps(c) {
			return o.op(inventory.Failure)
		} else if known.Unwraps {
			return o.unwrapped(o.join(from...))
		}
		return o.op(inventory.Wrapped, from...)
	case library.CodeOf:
		return o.join(o.add(inventory.Node{Op: inventory.Faults, Class: inventory.IsNumber, Args: from}), o.status(http.StatusInternalServerError, c.Instr))
	case library.As:
		return o.narrowedBy(c)
	case library.Delegated:
		return o.op(inventory.Faults, o.operand(c, library.Recv))
	case library.Text, library.Encode, library.Sent, library.Append:
		switch {
		case class == inventory.IsError:
			return o.op(inventory.Failure)
		case known.Result == library.Text:
			return o.join(o.opaque, o.add(inventory.Node{Op: inventory.Faults, Class: inventory.IsText, Args: from}))
		case known.Result == library.Encode:
			return o.join(o.opaque, o.op(inventory.Faults, from...))
		}
	}
	return 0
}

func (o *outliner) unwrapped(errs inventory.Ref) inventory.Ref {
	return o.add(inventory.Node{Op: inventory.Wrapped, Index: inventory.Unwraps, Args: []inventory.Ref{errs}})
}

func rendersTemplate(known *library.Func) bool {
	return slices.ContainsFunc(known.Steps, func(step library.Step) bool { return step.Encoding == library.AsTemplate })
}

// wraps reports whether a call such as fmt.Errorf may keep an error among its arguments recognisable.
func wraps(c *call) bool {
	format, isConst := c.Arg(1).Const()
	return len(c.Operands) > 1 && (!isConst || slices.Contains(verbs.ByArgument(format), "w"))
}

// giveOptions notes what an application is made with, which may hold its global handler.
func (o *outliner) giveOptions(c *call, app inventory.Ref) {
	if c.yields(library.NewApp) && len(c.Operands) > 0 {
		o.store(inventory.Store{Key: inventory.AppKey(c.Known.Serves().Name), Owner: app, Value: o.operand(c, library.Last)})
	}
}
