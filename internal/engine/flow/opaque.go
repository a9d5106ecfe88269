package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

var (
	delegated      = value.Of(value.Atom{Kind: value.Delegated})
	responseWriter = value.Atom{Kind: value.Writer}
	recoveredStack = value.Atom{Kind: value.Stack, Flags: value.Text, Name: "a recovery middleware"}
	socket         = value.Atom{Kind: value.Writer, Name: value.Socket}
)

// opaque interprets a call that has neither a table entry nor a summary, by its types and its operands.
func (f *frame) opaque(c *Call) []*value.Value {
	if c.isMethod() && isStream(c.Operands[0].Type()) {
		return f.streamed(c)
	}
	if lib := f.intercepted(c); lib != nil {
		f.Intercepts = lib
		return f.uniform(c, value.Any, delegated)
	}
	if results, ok := f.wellKnownMethod(c); ok {
		return results
	}
	if f.runsHandler(c) {
		f.step(library.Next, nil, nil)
		if f.isTraced(c.Signature) {
			return f.uniform(c, value.Any, delegated.Plus(recoveredStack))
		}
		return f.uniform(c, value.Any, delegated)
	}
	if f.runsTypedHandler(c) {
		body := f.read(c.Instr.Common().Value).Field(value.Answer).Filter(func(a value.Atom) bool { return a.Kind == value.Param })
		return f.uniform(c, value.Join(body, value.Any), delegated)
	}
	if f.mayRespond(c) {
		f.step(library.Unknown, nil, nil)
		f.sendIfError(c)
	}
	f.applyOption(c)
	if flags, ok := f.parses(c); ok {
		return f.decoded(c, f.parsedData(c), f.destination(c), flags)
	}
	if f.encodes(c) {
		return f.uniform(c, c.Arg(1).Encode(), f.opaqueError(c, c.Signature.Results().At(1).Type()))
	}
	derived := orAny(f.origin(c).Derive())
	if !c.onlyComputes() {
		f.disturb(c, derived)
	}
	results := make([]*value.Value, c.Signature.Results().Len())
	for i := range results {
		switch t := c.Signature.Results().At(i).Type(); {
		case f.types.Is(t, shape.Error):
			results[i] = f.opaqueError(c, t)
		case f.isText(t) && !c.readsOutside():
			results[i] = value.Join(f.passedText(c), derived)
		case wrapsWriter(c, t):
			results[i] = value.Of(responseWriter)
		default:
			results[i] = value.Join(passedThrough(c, i), derived)
		}
	}
	return results
}

// encodes reports whether c has the signature of an encoder:
//
//	func Marshal(v any, options ...Option) ([]byte, error)
func (f *frame) encodes(c *Call) bool {
	params, results := c.Signature.Params(), c.Signature.Results()
	if f.types.ErrorResult(c.Signature) != 1 || !types.Identical(results.At(0).Type(), bytesType) {
		return false
	}
	takesOneValue := params.Len() == 1 || params.Len() == 2 && c.Signature.Variadic()
	return takesOneValue && shape.IsAny(params.At(0).Type())
}

var bytesType = types.NewSlice(types.Typ[types.Byte])

// passedThrough returns the operand that result i of a generic function must be made of, since it has no other value of that type:
//
//	func Pointer[T any](v T) *T
func passedThrough(c *Call, i int) *value.Value {
	if c.Object == nil || len(c.Args) != 1 || c.isMethod() {
		return nil
	}
	generic := c.Object.Origin().Signature()
	result, isParam := shape.Deref(generic.Results().At(i).Type()).(*types.TypeParam)
	if isParam && shape.Deref(generic.Params().At(0).Type()) == result {
		return c.Args[0]
	}
	return nil
}

func orAny(v *value.Value) *value.Value {
	if v == nil {
		return value.Any
	}
	return v
}

// wellKnownMethod interprets the methods that mean the same on every type.
func (f *frame) wellKnownMethod(c *Call) ([]*value.Value, bool) {
	if !c.isMethod() {
		return nil, false
	}
	receiver, t, name := c.Args[0], c.Operands[0].Type(), c.Object.Name()
	isError, isGetter := f.types.Is(t, shape.Error), c.Signature.Params().Len() == 0
	isErrorLike := isError || receiver.May(value.Narrowed)
	switch {
	case isGetter && isError && convention.Error.Matches(name):
		if f.types.Is(t, shape.APIError|shape.InputError) {
			return []*value.Value{receiver.Text()}, true
		}
		return []*value.Value{receiver.AsError("").Text()}, true
	case isGetter && name == "String" && f.types.Is(t, shape.Interface):
		return f.uniform(c, receiver.Text(), value.Any), true
	case isGetter && convention.Unwrap.Matches(name):
		return f.uniform(c, value.Nil.With(value.Elements, receiver.Cause()), receiver.Cause()), true
	case isGetter && isErrorLike && convention.StackTrace.Matches(name):
		return f.uniform(c, value.Of(value.Atom{Kind: value.Stack, Name: c.Callee}), value.Any), true
	case f.isWrite(c):
		f.write(f.target(c.Operands[0]).below(value.Written), c.Args[1])
		return f.uniform(c, value.Any, value.Any), true
	case name == "Encode" && len(c.Args) == 2 && receiver.May(value.Writer):
		f.writeBody(receiver, c.Args[1].Encode(), nil)
		return f.uniform(c, value.Any, value.Of(value.Atom{Kind: value.Sent, Name: c.Callee})), true
	case redirectsWriter(c):
		f.write(f.target(c.Operands[0]), value.Of(responseWriter))
		return f.uniform(c, value.Any, value.Any), true
	case receiver.Only(value.Narrowed) || receiver.Only(value.Stack):
		if i := f.types.ErrorResult(c.Signature); i >= 0 && !f.isOpenError(c.Signature.Results().At(i).Type()) {
			return f.uniform(c, receiver, receiver), true
		}
		return f.uniform(c, receiver, receiver.Cause()), true
	}
	return nil, false
}

// isWrite reports whether c is the method of io.Writer or io.StringWriter.
func (f *frame) isWrite(c *Call) bool {
	name := c.Object.Name()
	takesText := c.Signature.Params().Len() == 1 && f.types.Is(c.Operands[1].Type(), shape.Stringy)
	return takesText && (name == "Write" || name == "WriteString")
}

// redirectsWriter reports whether c points a writer at the response:
//
//	gz := pool.Get().(*gzip.Writer)
//	gz.Reset(w)
func redirectsWriter(c *Call) bool {
	if len(c.Args) != 2 || c.Signature.Results().Len() > 0 {
		return false
	}
	return c.Args[1].May(value.Writer) && shape.Method(c.Operands[0].Type(), "Write") != nil
}

// wrapsWriter reports whether c, which returns a t, makes a writer or an encoder of the response: io.MultiWriter(w, &copy).
func wrapsWriter(c *Call, t types.Type) bool {
	isResponse := func(v *value.Value) bool { return v.May(value.Writer) || v.Field(value.Elements).May(value.Writer) }
	return slices.ContainsFunc(c.Args, isResponse) && (shape.Method(t, "Write") != nil || shape.Method(t, "Encode") != nil)
}

// runsHandler reports whether c is next(w, r) or next.ServeHTTP(w, r).
func (f *frame) runsHandler(c *Call) bool {
	return (c.Object == nil || c.Object.Name() == "ServeHTTP") && f.types.IsHandler(c.Signature)
}

// runsTypedHandler reports whether c is an adapter's call of a handler that returns its body:
//
//	func(w http.ResponseWriter, r *http.Request) {
//		out, err := handle(r)
func (f *frame) runsTypedHandler(c *Call) bool {
	if c.Object != nil || !f.types.IsHandler(f.fn.SSA.Signature) {
		return false
	}
	results := c.Signature.Results()
	returnsBody := f.types.ErrorResult(c.Signature) == 1 && shape.IsAny(results.At(0).Type())
	takesRequest := f.takes(c, shape.Responds|shape.Request) || c.takesContext() && len(c.Operands) > 1
	return returnsBody && takesRequest
}

// mayRespond reports whether c hands the response to code that might write it.
func (f *frame) mayRespond(c *Call) bool {
	if c.observes() {
		return false
	}
	isCommand := c.Instr.Common().IsInvoke() && c.Signature.Results().Len() == 0
	if isCommand && f.types.Is(c.Operands[0].Type(), shape.Carrier) {
		return true // ctx.Fail(500), where ctx is an interface of the project's own
	}
	for i := c.offset; i < len(c.Args); i++ {
		switch arg := c.Args[i]; {
		case arg.May(value.Headers),
			slices.Contains(arg.All(), responseWriter) && !c.onlyComputes(),
			c.isDynamic() && f.types.Is(c.Operands[i].Type(), shape.Responds):
			return true
		}
	}
	return false
}

// sendIfError takes what is handed the response and an error status to send the text beside them:
//
//	out.Fail(w, 500, text)
//
// An error is judged inside the implementation, which may only log it.
func (f *frame) sendIfError(c *Call) {
	status := slices.IndexFunc(c.Args, func(v *value.Value) bool { return v.Only(value.Const) && v.Within(400, 599) })
	if status < 0 || !c.isDynamic() || !f.types.Is(c.Operands[status].Type(), shape.Scalar) {
		return
	}
	withoutErrors := func(a value.Atom) (value.Atom, bool) { return a, a.Has(value.Text) || !a.IsHeldError() }
	f.step(library.SetStatus, c.Args[status], nil)
	for i := c.offset; i < len(c.Args); i++ {
		if t := c.Operands[i].Type(); f.types.Is(t, shape.Stringy) || shape.IsAny(t) {
			f.step(library.Expose, c.Args[i].MapDeep(withoutErrors).Data(), nil)
		}
	}
	f.step(library.End, nil, nil)
}

// applyOption interprets a call of a closure that may fill in fields:
//
//	for _, option := range options {
//		option(&problem)
func (f *frame) applyOption(c *Call) {
	if !c.isDynamic() || c.Signature.Results().Len() > 0 || len(c.Operands) != c.offset+1 {
		return
	}
	option, target := c.Instr.Common().Value, c.Operands[c.offset]
	if !f.types.Is(target.Type(), shape.Reference) || f.types.Is(target.Type(), shape.Request|shape.Context) {
		return
	}
	applies := f.read(option).Field(value.Applies).Filter(func(a value.Atom) bool { return a.Kind == value.Param })
	if applies != nil {
		f.write(f.target(target).below(value.Applied), applies)
	}
}

// origin returns the data that the results of c are computed from.
func (f *frame) origin(c *Call) *value.Value {
	canFail := f.types.ErrorResult(c.Signature) >= 0
	ofInput := c.onlyComputes() || c.Arg(library.Recv).Only(value.Request)
	switch {
	case f.asksRequest(c):
		return value.Input
	case c.readsOutside(), canFail && (c.takesContext() || !ofInput):
		return value.Loaded
	case c.takesContext(), c.Object == nil:
		return value.Any
	case c.isMethod() && !c.onlyComputes():
		return c.Args[0].Text() // cache.Get(key) is the cache's, whoever chose the key
	}
	return text(c.Args)
}

// asksRequest reports whether c is a method of the request, or of a framework's context.
func (f *frame) asksRequest(c *Call) bool {
	return c.isMethod() && f.types.Is(c.Operands[0].Type(), shape.Request|shape.Context)
}

// disturb records that the callee may have written data to the local variables whose address it got.
func (f *frame) disturb(c *Call, data *value.Value) {
	for _, operand := range slices.Concat(c.Operands, c.variadic()) {
		at := f.target(operand)
		switch at.root.(type) {
		case *ssa.Alloc, *ssa.MakeMap, *ssa.MakeSlice:
			if _, isList := operand.(*ssa.Slice); !isList && f.types.Is(operand.Type(), shape.Reference|shape.Interface) {
				f.write(at, f.load(at).Plus(data.All()...))
			}
		case *ssa.MakeChan:
			f.write(at.below(value.Elements), value.Any)
		}
	}
}

// passedText returns the text that c may put in its result: that of its string-like arguments, and of its callbacks.
func (f *frame) passedText(c *Call) *value.Value {
	var passed *value.Value
	if c.Object == nil {
		passed = f.read(c.Instr.Common().Value).Field(value.Yield).Filter(value.Atom.MayLeak).Text()
	}
	for i, operand := range c.Operands {
		if f.isText(operand.Type()) || f.fillsPlaceholders(c, i) {
			passed = value.Join(passed, c.Args[i].Text())
		} else if yielded, ok := c.Args[i].Listed(value.Yield); ok {
			passed = value.Join(passed, yielded.Text())
		}
	}
	return passed
}

func (f *frame) isText(t types.Type) bool {
	return f.types.Is(t, shape.Stringy) || shape.Qualified(shape.Object(t)) == "net/url.URL"
}

// fillsPlaceholders reports whether operand i holds the values for a translation:
//
//	localizer.Localize(&i18n.LocalizeConfig{TemplateData: data})
func (f *frame) fillsPlaceholders(c *Call, i int) bool {
	t := c.Operands[i].Type()
	_, isStruct := shape.Deref(t).Underlying().(*types.Struct)
	isData := isStruct && !f.types.Is(t, shape.Error|shape.Responds|shape.Request)
	return isData && i >= c.offset && c.translates()
}
