package flow

import (
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// boxing is what a value gains when its static type is lost in an interface.
type boxing struct {
	tags    []value.Atom
	message *types.Func // Error or String
	marshal *types.Func
}

var faultName = regexp.MustCompile(`Err(or)?s?($|[A-Z])|^err(or)?s?($|[A-Z])|(?i:problem|fault|failure)`)

func (p *Package) boxingOf(t types.Type) *boxing {
	if b, ok := p.boxes[t]; ok {
		return b
	}
	ts, b, obj := p.in.Types, &boxing{}, shape.Object(t)
	p.boxes[t] = b
	if obj != nil {
		b.tags = append(b.tags, value.Atom{Kind: value.Concrete, Name: shape.Qualified(obj)})
		b.message = shape.Method(t, "String")
		b.marshal = shape.Method(t, "MarshalJSON")
	}
	if ts.Is(t, shape.Error) {
		b.message = shape.Method(t, "Error")
	}
	tag := value.Atom{Kind: value.Shape}
	switch shape.Deref(t).Underlying().(type) {
	case *types.Struct:
		var names []string
		for _, member := range ts.Members(t) {
			names = append(names, member.Name)
		}
		tag.Name = strings.Join(names, ",")
	case *types.Map:
	case *types.Slice:
		if ts.Is(t, shape.Stringy) {
			return b
		}
		tag.Name = value.Elements
	default:
		return b
	}
	if ts.Is(t, shape.Problem) {
		tag.Flags |= value.IsProblem
	}
	if ts.Is(t, shape.APIError|shape.Error) || obj != nil && faultName.MatchString(obj.Name()) {
		tag.Flags |= value.IsFault
	}
	b.tags = append(b.tags, tag)
	return b
}

// box returns v, whose static type is t, as it is seen through an interface.
// The methods that printing and encoding would call are applied here, while the type is known.
func (f *frame) box(v *value.Value, t, to types.Type) *value.Value {
	switch {
	case shape.IsContext(to):
		return value.Any
	case f.types.Is(t, shape.Context):
		return v.Plus(responseWriter)
	case f.types.Is(t, shape.InputError):
		return inputError
	case f.types.Is(t, shape.Interface):
		return v
	}
	b := f.boxingOf(t)
	isError := f.types.Is(t, shape.Error)
	if isError && slices.ContainsFunc(v.All(), func(a value.Atom) bool { return (a.IsError() || a.Has(value.Wrapped)) && !a.Has(value.Text) }) {
		return v.Plus(b.tags...) // a sentinel, or the error of a library
	}
	v = f.withStackFields(v, t)
	payload, marshals := f.apply(b.marshal, v)
	if marshals {
		if document := payload.Document(); document != nil {
			payload = document
		}
	} else {
		payload = v.Plus(b.tags...)
	}
	message, prints := f.apply(b.message, v)
	if !prints || v.Only(value.Narrowed) {
		message = v
	}
	if !isError && !marshals && (!prints || f.types.Is(t, shape.Stringy|shape.Scalar)) {
		return payload
	}
	boxed := value.Of(slices.Clone(b.tags)...).With(value.Message, message.Text()).With(value.Payload, payload)
	if marshals {
		boxed = boxed.Filter(func(a value.Atom) bool { return a.Kind != value.Shape })
	}
	if isError {
		return boxed.Plus(f.typedError(t))
	}
	return boxed
}

func (f *frame) typedError(t types.Type) value.Atom {
	obj := shape.Object(t)
	a := value.Atom{Kind: value.Typed, Name: shape.Qualified(obj)}
	if f.types.Is(t, shape.APIError|shape.InputError) {
		a.Flags |= value.Safe
	}
	if !f.IsOwn(obj) {
		a.Flags |= value.Foreign
	}
	return a
}

// apply returns the first result of calling a method without arguments on v, if the method is summarised.
func (f *frame) apply(method *types.Func, v *value.Value) (*value.Value, bool) {
	if method == nil || method.Signature().Params().Len() > 0 {
		return nil, false
	}
	summary := f.summaryOf(f.callee(method))
	if summary == nil {
		return nil, false
	}
	return summary.result(0).Bind(value.Binding{Args: []*value.Value{v}, Callee: objectName(method), Site: f.site()}), true
}
