package flow

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// boxing is what a value gains when its static type is lost in an interface.
type boxing struct {
	tags    []value.Atom
	message *types.Func // Error or String
	marshal *types.Func
	// hasParts is set if a field or an element, at any depth, encodes itself or keeps a source.
	hasParts bool
}

func (p *Package) boxingOf(t types.Type) *boxing {
	if b, ok := p.boxes[t]; ok {
		return b
	}
	ts, b, obj := p.in.Types, &boxing{}, shape.Object(t)
	p.boxes[t] = b
	if obj != nil {
		b.tags = append(b.tags, value.Atom{Kind: value.Concrete, Name: shape.Qualified(obj)})
		b.message = shape.Method(t, "String")
		b.marshal = cmp.Or(shape.Method(t, "MarshalJSON"), shape.Method(t, "MarshalText"))
	}
	b.hasParts = p.hasParts(t)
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
	if ts.Is(t, shape.APIError|shape.Error) {
		tag.Flags |= value.IsFault
	}
	b.tags = append(b.tags, tag)
	return b
}

func (p *Package) hasParts(t types.Type) bool {
	if obj := shape.Object(t); obj != nil && library.IsStandard(obj.Pkg().Path()) {
		return false
	}
	if element := elementOf(t); element != nil {
		return p.needsBox(element)
	}
	return slices.ContainsFunc(p.in.Types.Fields(t), func(field shape.Field) bool {
		return p.keptIn(t, field.Var) != nil || !strings.HasPrefix(field.Key, value.Hidden) && p.needsBox(field.Var.Type())
	})
}

// needsBox reports whether the type of a field or an element says something of how it is encoded.
func (p *Package) needsBox(t types.Type) bool {
	if p.in.Types.Is(t, shape.Scalar|shape.Interface|shape.Responds|shape.Request) {
		return false
	}
	b := p.boxingOf(t)
	return b.hasParts || b.marshal != nil && p.callee(b.marshal).isReadable()
}

func elementOf(t types.Type) types.Type {
	switch t := shape.Deref(t).Underlying().(type) {
	case *types.Slice:
		return t.Elem()
	case *types.Array:
		return t.Elem()
	case *types.Map:
		return t.Elem()
	}
	return nil
}

// boxParts returns v, of type t, with its fields and elements as an encoder finds them.
func (f *frame) boxParts(v *value.Value, t types.Type, depth int) *value.Value {
	if depth >= value.MaxDepth-2 || !f.boxingOf(t).hasParts {
		return v
	}
	boxPart := func(part *value.Value, t types.Type) *value.Value {
		if part == nil || value.Equal(part, value.Nil) || !f.needsBox(t) {
			return part
		}
		return f.boxValue(part, t, depth+1)
	}
	if element := elementOf(t); element != nil {
		return v.Flat().With(value.Elements, boxPart(v.Field(value.Elements), element))
	}
	for _, field := range f.types.Fields(t) {
		before := v.Field(field.Key)
		after := f.recall(before, t, field.Var)
		if field.Name != "" {
			after = boxPart(after, field.Var.Type())
		} else if strings.HasPrefix(field.Key, value.Embedded) {
			after = f.boxParts(after, field.Var.Type(), depth+1)
		}
		if after != before {
			v = v.With(field.Key, after)
		}
	}
	return f.trim(v)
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
	return f.withReply(f.boxValue(v, t, 0), v, t, to)
}

func (f *frame) boxValue(v *value.Value, t types.Type, depth int) *value.Value {
	b := f.boxingOf(t)
	isError := f.types.Is(t, shape.Error)
	isIdentified := func(a value.Atom) bool { return (a.IsError() || a.Has(value.Wrapped)) && !a.Has(value.Text) }
	if isError && v.Has(isIdentified) {
		return v.Plus(b.tags...) // a sentinel, or the error of a library
	}
	v = f.boxParts(v, t, depth)
	payload, marshals := f.apply(b.marshal, v)
	if marshals = marshals && !f.delegatesEncoding(b.marshal); marshals {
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
	hasTwoForms := marshals || prints && !f.types.Is(t, shape.Stringy|shape.Scalar)
	if !isError && !hasTwoForms {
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
	if f.types.Is(t, shape.APIError|shape.InputError) || library.IsMadeToBeSent(t) {
		a.Flags |= value.Safe
	}
	if !f.IsOwn(obj) {
		a.Flags |= value.Foreign
	}
	if !isPointer(t) {
		a.Flags |= value.ByValue
	}
	return a
}

// IsOtherForm reports whether the project's error a is a T where t is *T, or a *T where t is T. No test takes one for the other.
func IsOtherForm(a value.Atom, t types.Type) bool {
	isOwnType := a.Kind == value.Typed && !a.Has(value.Foreign) && !types.IsInterface(t)
	return isOwnType && a.Name == shape.Qualified(shape.Object(t)) && a.Has(value.ByValue) == isPointer(t)
}

func isPointer(t types.Type) bool { return shape.Deref(t) != t }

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

// delegatesEncoding reports whether a generated marshaler feeds its fields to an encoder that cannot be read. Then the tags say what it writes.
//
//	func (s *Order) MarshalJSON() ([]byte, error) {
//		var e jx.Encoder
//		s.Encode(&e)
//		return e.Bytes(), nil
func (f *frame) delegatesEncoding(marshal *types.Func) bool {
	summary := f.summaryOf(f.callee(marshal))
	return summary.Generated && summary.result(0).Document() == nil
}
