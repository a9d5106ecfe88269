package flow

import (
	"cmp"
	"go/types"
	"net/http"
	"slices"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// tabled interprets a call from its table entry.
func (f *frame) tabled(c *Call) []*value.Value {
	known := c.Known
	for _, s := range known.Steps {
		f.perform(c, s)
	}
	f.install(known.Hook, f.hookIn(c))
	from := c.operands(known.From)
	failure := value.Of(value.Atom{Kind: value.Failure, Name: c.Callee, Flags: untracedIfStandard(c.Object)})
	sent := value.Of(value.Atom{Kind: value.Sent, Name: c.Callee})
	into := c.Operand(known.Into)

	switch known.Result {
	case library.Text:
		return f.uniform(c, text(from), failure)
	case library.Encode:
		return f.uniform(c, from[0].Encode(), failure.Mark(value.Bland|f.fedInput(from)))
	case library.Alias:
		if call, ok := c.Instr.(*ssa.Call); ok && len(known.Steps) == 0 && f.isShareable(call.Type()) {
			f.aliases[call] = c.Operand(known.From[0])
		}
		return f.uniform(c, from[0], from[0])
	case library.Handler:
		return f.uniform(c, from[0], failure)
	case library.Append:
		if elems, _ := from[0].Elems(); c.Signature.Variadic() && len(elems) == 1 { // fmt.Fprint(w, "failed") keeps its constant
			from[0] = elems[0]
		}
		if f.isAccepted(into.Type()) {
			f.writeBody(value.Of(socket), encode(from, known.Encoding), known.Library)
			failure = sent
		} else if at := f.target(into); f.isResponse(at) || c.Arg(known.Into).May(value.Writer) {
			f.writeBody(c.Arg(known.Into), encode(from, known.Encoding), known.Library)
			failure = sent
		} else {
			f.write(at.below(value.Written), encode(from, known.Encoding))
			if _, isGiven := at.root.(*ssa.Parameter); isGiven {
				failure = failure.Mark(value.OfWrite)
			} else if _, isBuffer := at.root.(*ssa.Alloc); isBuffer { // io.Copy(&buffer, upload)
				failure = failure.Mark(f.fedInput(from))
			}
		}
	case library.Put:
		f.put(f.target(into), c.Arg(known.Key), joinAll(from), known.Key != 0)
	case library.Get:
		key := value.Elements
		if known.Key != 0 {
			key = c.Arg(known.Key).AsKey()
		}
		element := orAny(from[0].Field(key))
		return f.uniform(c, element, element)
	case library.NewError, library.Wrap:
		return f.uniform(c, value.Any, f.madeError(c, known.From, known.Result == library.NewError, known.Traced))
	case library.NewAPIError:
		if filled := c.Operand(known.Fills); filled != nil {
			f.write(f.target(filled), value.Input)
		}
		made := f.apiError(c)
		if known.Fills == 0 && len(known.From) > 0 {
			return f.uniform(c, made, made)
		}
		results := f.uniform(c, value.Input, made)
		results[len(results)-1] = made
		return results
	case library.AsAPIError:
		return f.uniform(c, from[0], from[0])
	case library.Message:
		return f.uniform(c, messageOf(from[0]), failure)
	case library.CodeOf:
		return f.uniform(c, value.Any.Plus(value.Atom{Kind: value.ErrorStatus}), failure)
	case library.Option:
		return f.uniform(c, value.Join(from[0], from[0].Field(value.Elements)).Flat().Plus(value.Atom{Kind: value.Func, Name: c.Known.Name}), failure)
	case library.Socket:
		return f.uniform(c, value.Input.Plus(socket), sent)
	case library.Ended:
		failure = failure.Mark(value.Sendable | value.Bland)
	case library.Decode:
		return f.decoded(c, joinAll(from), into, 0)
	case library.As:
		return f.narrow(c, into)
	case library.Stack:
		stack := value.Of(value.Atom{Kind: value.Stack, Name: c.Callee})
		if into != nil && f.types.Is(into.Type(), shape.Interface) {
			f.write(f.target(into).below(value.Written), stack)
		} else if into != nil {
			f.write(f.target(into), stack)
		}
		return f.uniform(c, stack, failure)
	case library.Headers:
		return f.uniform(c, value.Of(value.Atom{Kind: value.Headers}), failure)
	case library.Writer:
		return f.uniform(c, value.Of(responseWriter), failure)
	case library.Sent:
		failure = sent
	case library.Delegated:
		failure = delegated
	case library.Recorded:
		if isInputCategory(known.Library, c.Arg(1)) {
			return f.uniform(c, inputError, inputError)
		}
		return f.uniform(c, from[0], from[0])
	case library.NewApp:
		return f.uniform(c, value.Of(value.Atom{Kind: value.Unknown}, c.App()), failure)
	case library.Phrase:
		if codes := from[0].Ints(); len(codes) == 1 && from[0].Only(value.Const) {
			return f.uniform(c, value.Constant(http.StatusText(codes[0])), failure)
		}
		return f.uniform(c, value.Authored, failure)
	case library.Opaque, library.Is, library.Searches, library.Stopped:
	}
	return f.uniform(c, f.opaqueResult(c), failure)
}

// messageOf returns the message of err once it has been turned into an API error. If it was one before, its author chose that.
func messageOf(err *value.Value) *value.Value {
	return err.AsError("").Map(func(a value.Atom) (value.Atom, bool) {
		if a.Has(value.Sendable) {
			a = value.Atom{Kind: value.Narrowed}
		}
		return a, true
	}).Text()
}

// isShareable reports whether a change through one value of type t shows through its copies.
func (f *frame) isShareable(t types.Type) bool {
	return f.types.Is(t, shape.Reference|shape.Interface) && !f.types.Is(t, shape.Error)
}

// opaqueResult keeps an app's identity through its groups, and names a handler that the library made.
func (f *frame) opaqueResult(c *Call) *value.Value {
	if app, ok := c.Arg(library.Recv).Find(value.App); ok && c.Known.Route != nil {
		return value.Any.Plus(app)
	}
	if c.Known.Setting != 0 && c.Object != nil {
		return value.Any.Plus(value.Atom{Kind: value.Func, Name: library.Key(c.Object)})
	}
	return value.Any
}

// App returns the atom that identifies the application which c builds.
func (c *Call) App() value.Atom {
	return value.Atom{Kind: value.App, Name: c.In.FullName + "#" + strconv.Itoa(int(c.Site))}
}

func (c *Call) operands(args []library.Arg) []*value.Value {
	values := make([]*value.Value, len(args))
	for i, arg := range args {
		values[i] = c.Arg(arg)
	}
	return values
}

func untracedIfStandard(fn *types.Func) value.Flags {
	if fn != nil && fn.Pkg() != nil && library.IsStandard(fn.Pkg().Path()) {
		return value.Untraced
	}
	return 0
}

func text(values []*value.Value) *value.Value {
	var joined *value.Value
	for _, v := range values {
		joined = value.Join(joined, v.Text())
	}
	return joined
}

func encode(values []*value.Value, encoding library.Encoding) *value.Value {
	values = slices.DeleteFunc(slices.Clone(values), func(v *value.Value) bool { return value.Equal(v, value.Nil) && len(values) > 1 })
	switch {
	case encoding == library.AsData:
		return joinAll(values).Encode()
	case encoding == library.AsTemplate:
		// A template may leave any field out, but one that was set by name for this page is there to be shown.
		return joinAll(values).Data().Plus(value.Atom{Kind: value.Shape, Flags: value.IsPage}, value.Atom{Kind: value.Literal})
	case encoding == library.AsExtension:
		return typeOfExtension(values[0])
	case len(values) == 1:
		return values[0]
	}
	return text(values)
}

// perform carries out one step of a table entry.
func (f *frame) perform(c *Call, s library.Step) {
	operand := encode(c.operands(s.Args), s.Encoding)
	if last := len(s.Args) - 1; last >= 0 && s.Op != library.Body && s.Op != library.Expose {
		if c.Signature.Variadic() && c.index(s.Args[last]) == c.index(library.Last) {
			operand = operand.Field(value.Elements)
		}
		if operand.Only(value.Zero) && s.Const != "" {
			operand = nil
		}
	}
	switch {
	case operand == nil && s.Const != "":
		operand = value.Constant(s.Const)
	case operand == nil && len(s.Args) == 0:
		operand = value.Any
	}
	switch {
	case s.Op == library.SetHeader:
		f.step(library.SetHeaders, value.Nil.With(c.Arg(s.Name).AsKey(), operand), c.Known.Library)
	case s.Op == library.SetStatus && len(s.Args) > 0 && !f.types.Is(c.Operand(s.Args[0]).Type(), shape.Scalar):
		passed := operand.Flat().Filter(func(a value.Atom) bool { return a.Kind == value.Param })
		if status := cmp.Or(operand.Status(), passed.Field(value.Reply).Field(replyStatus)); status != nil { // a renderer that carries its own
			f.step(s.Op, status, c.Known.Library)
		}
	default:
		f.step(s.Op, operand, c.Known.Library)
	}
}

// put stores v under key in the map at a location, or else copies all of v's entries into it.
func (f *frame) put(at location, key, v *value.Value, keyed bool) {
	switch {
	case keyed && v == nil:
		f.write(at.below(key.AsKey()), value.Nil)
	case keyed:
		f.write(at.below(key.AsKey()), v)
	case f.load(at).May(value.Headers):
		f.step(library.SetHeaders, v, nil)
	default:
		f.mayWrite(at, v)
	}
}

// decoded returns the results of a parser that was given data, and fills into.
func (f *frame) decoded(c *Call, data *value.Value, into ssa.Value, flags value.Flags) []*value.Value {
	result := orAny(data.Derive())
	if into != nil {
		f.write(f.target(into), result)
	}
	results := f.uniform(c, result, data.Complaint(c.Callee, flags))
	for i := range results {
		if t := c.Signature.Results().At(i).Type(); f.types.Is(t, shape.Stringy) && !f.types.Is(t, shape.Error) {
			results[i] = value.Join(result, data.Text())
		}
	}
	return results
}

// narrow interprets errors.As and errors.AsType.
func (f *frame) narrow(c *Call, into ssa.Value) []*value.Value {
	from := c.Operands[0].Type()
	if into == nil {
		return []*value.Value{f.asserted(c.Args[0], from, c.Signature.Results().At(0).Type()), value.Any}
	}
	if target, ok := into.(*ssa.MakeInterface); ok {
		f.write(f.target(into), f.asserted(c.Args[0], from, shape.Deref(target.X.Type())))
	}
	return []*value.Value{value.Any}
}
