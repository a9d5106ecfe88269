package flow

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
	"github.com/problemlint/problemlint/internal/engine/verbs"
)

// Reshaped tags an error whose chain may not be as its other atoms say: it was unwrapped, or made in a way that cannot be read.
var Reshaped = value.Atom{Kind: value.Concrete}

// Joined tags an error that may be two domain errors at once, so that a test for one catches the other.
var Joined = value.Atom{Kind: value.Concrete, Name: "errors.joinError"}

// madeError returns the error that c makes of its operands. It wraps the errors among them, and holds the text of the rest.
func (f *frame) madeError(c *Call, from []library.Arg, isNew, traced bool) *value.Value {
	if c.Known != nil && c.Known.Unwraps {
		return c.Arg(from[0]).Plus(Reshaped)
	}
	flags := value.Untraced
	if traced {
		flags = value.Traced
	}
	var result *value.Value
	wraps, wrapsAPIError := false, false
	add := func(part *value.Value, isError bool) {
		if isError {
			wrapsAPIError = wrapsAPIError || isAPIError(part)
			if wraps && part.Has(mayBeDomainError) && result.Has(mayBeDomainError) {
				part = part.Plus(Joined)
			}
			part, wraps = part.Wrap(flags), true
		} else {
			part = part.Text().Map(asRunTimeData)
			wraps = wraps || part.Has(value.Atom.IsHeldError)
		}
		result = value.Join(result, part)
	}
	verbs, formatted := c.verbs()
	isRead := c.Known != nil
	for _, arg := range from {
		operand := c.Operand(arg)
		if operand == nil {
			continue
		}
		list, isList := operand.Type().Underlying().(*types.Slice)
		elems, listed := c.Arg(arg).Elems()
		switch {
		case isList && f.types.Is(list.Elem(), shape.Error):
			wrapsAPIError = wrapsAPIError || slices.ContainsFunc(elems, isAPIError)
			add(c.Arg(arg).Field(value.Elements).AsError(c.Callee).Plus(Joined), true)
		case isList && listed:
			for i, elem := range elems {
				isWrapped := !formatted || i < len(verbs) && verbs[i] == "w"
				add(elem, isWrapped && holdsError(elem))
				isRead = isRead && (!isWrapped || formatted && holdsError(elem))
			}
		default:
			add(c.Arg(arg), f.types.Is(operand.Type(), shape.Error))
			isRead = isRead && (!isList || c.Arg(arg).Only(value.Zero)) // fmt.Errorf(format, args...)
		}
	}
	if !isRead {
		result = result.Plus(Reshaped)
	}
	if wrapsAPIError {
		result = result.Mark(value.Escorted)
	}
	if !wraps {
		return result.Plus(value.Atom{Kind: value.Made, Flags: flags})
	}
	if isNew && traced {
		return result.Plus(value.Atom{Kind: value.Literal, Flags: flags})
	}
	return result
}

// isAPIError reports whether err is certainly one that a library made to be sent.
func isAPIError(err *value.Value) bool {
	isOther := func(a value.Atom) bool {
		isOwnType := a.Kind == value.Typed && !a.Has(value.Foreign)
		return !a.IsTag() && (!isMadeToBeSent(a) || isOwnType)
	}
	return err.Has(isMadeToBeSent) && !err.Has(isOther)
}

func mayBeDomainError(a value.Atom) bool {
	return a.IsDomainError() || a.Has(value.AsError) && !a.Has(value.Text)
}

// asRunTimeData keeps data that was only computed from a parameter from being taken for an error once it is bound.
func asRunTimeData(a value.Atom) (value.Atom, bool) {
	if a.Has(value.Derived) {
		a = value.Atom{Kind: value.Unknown, Flags: value.Text}
	}
	return a, true
}

func holdsError(v *value.Value) bool {
	return v.Has(func(a value.Atom) bool { return a.IsHeldError() && !a.Has(value.Text) })
}

// apiError returns the API error that a library's constructor, or one of that error's methods, yields.
func (f *frame) apiError(c *Call) *value.Value {
	known, from := c.Known, c.Known.From
	made := value.Of(value.Atom{Kind: value.Typed, Flags: value.Safe | value.Foreign, Name: known.Library.Name})
	if len(from) > 0 && from[0] == library.Recv {
		made, from = c.Arg(library.Recv), from[1:]
	}
	if len(from) > 0 {
		before, _ := made.Listed("message")
		made = made.With("message", value.Join(before, encode(c.operands(from), known.Encoding).Text().Publish(c.Site)))
	}
	switch {
	case known.Status != 0:
		made = made.With(value.Hidden+"Code", value.Constant(strconv.Itoa(known.Status)))
	case known.StatusAt != 0:
		made = made.With(value.Hidden+"Code", c.Arg(known.StatusAt))
	}
	if known.CodeAt != 0 {
		made = made.With("code", c.Arg(known.CodeAt))
	}
	if known.Into != 0 {
		made = made.With(value.Hidden+"Internal", c.Arg(known.Into))
	}
	return made
}

// verbs returns the verb of each variadic argument of a printf-like call: "w", "+v", "T".
func (c *Call) verbs() ([]string, bool) {
	n := c.Signature.Params().Len()
	if !c.Signature.Variadic() || n < 2 {
		return nil, false
	}
	if list, ok := c.Signature.Params().At(n - 1).Type().(*types.Slice); !ok || !shape.IsAny(list.Elem()) {
		return nil, false
	}
	format, ok := c.Arg(library.Arg(n - 1)).Const()
	if !ok || !strings.Contains(format, "%") {
		return nil, false
	}
	return verbs.ByArgument(format), true
}

// applyVerbs adjusts the arguments of a printf-like call at the caller, since a wrapper cannot see the format.
func (f *frame) applyVerbs(c *Call) {
	verbs, ok := c.verbs()
	last := c.index(library.Last)
	if !ok || last < 0 {
		return
	}
	elems, _ := c.Args[last].Elems()
	for i, elem := range elems[:min(len(elems), len(verbs))] {
		switch verbs[i] {
		case "T", "p":
			c.Args[last] = c.Args[last].With(value.IndexKey(i), value.Authored)
		case "+v":
			c.Args[last] = c.Args[last].With(value.IndexKey(i), elem.Plus(elem.Trace().All()...))
		}
	}
}
