package value

import (
	"cmp"
	"strconv"
	"strings"
)

// A Binding holds the arguments of one call.
type Binding struct {
	Args   []*Value // the receiver, the arguments, then the variables that a closure captured
	Callee string   // as a message names it
	Site   int32    // the number of the call instruction
}

// Bind returns the summarised value v as the caller sees it.
func (v *Value) Bind(b Binding) *Value {
	if v == nil {
		return nil
	}
	if v.Fields == nil && !v.May(Param) {
		return v
	}
	result := v.Flat().Filter(func(a Atom) bool { return a.Kind != Param })
	for _, a := range v.Atoms {
		if a.Kind == Param {
			result = Join(result, b.Atom(a))
		}
	}
	for _, f := range v.Fields {
		bound := f.Value.Bind(b)
		if key := b.Key(f.Key); key == Elements || key == Written {
			result = result.Store([]string{key}, bound)
		} else {
			result = result.With(key, bound)
		}
	}
	return result
}

// Key returns the field key that a summary's key stands for in this call.
func (b Binding) Key(key string) string {
	if number, ok := strings.CutPrefix(key, symbolic); ok {
		i, _ := strconv.Atoi(number)
		return b.arg(i).AsKey()
	}
	return key
}

func (b Binding) arg(i int) *Value {
	if i < len(b.Args) {
		return b.Args[i]
	}
	return Any
}

// Atom returns the value that the Param atom a stands for in this call.
func (b Binding) Atom(a Atom) *Value {
	v := b.arg(int(a.Param))
	for _, key := range a.Path() {
		v = v.Field(key).Trim()
	}
	if a.Has(Derived) {
		return cmp.Or(v.Derive(), Authored) // what is computed from constants is no constant
	}
	if a.Has(AsPlain) {
		v = v.AsPlain()
	}
	if a.Has(AsError) && a.Name != "" {
		v = v.Cause()
	}
	if a.Has(AsError) {
		v = v.AsError(b.Callee)
	}
	if a.Has(Complaint) {
		v = v.Complaint(b.Callee, a.Flags&Presumed)
	}
	if a.Has(Wrapped) {
		v = v.Wrap(a.Flags & (Traced | Untraced))
	}
	if marks := a.Flags & (Sorted | Matched | Sendable | Escorted | Withheld); marks != 0 {
		v = v.Mark(marks)
	}
	if a.Has(Verbose) {
		v = Join(v, v.Trace())
	}
	if a.Has(Encoded) {
		v = v.Data()
	} else if a.Has(Text) {
		v = v.Text()
	}
	if a.Has(Public) {
		v = v.Publish(b.Site)
	}
	return v
}

// AsError returns v once it is known to be an error: whatever was unknown is a failure of origin.
func (v *Value) AsError(origin string) *Value {
	return v.Map(func(a Atom) (Atom, bool) {
		switch {
		case a.Has(Text | Complaint):
		case a.Kind == Unknown:
			a = Atom{Kind: Failure, Name: origin}
		case a.Kind == Param:
			a.Flags |= AsError
		}
		return a, true
	})
}

// AsPlain returns v once an assertion has shown it to be a string or a number. That may be an error's text, but is no error.
func (v *Value) AsPlain() *Value {
	return v.Flat().Map(func(a Atom) (Atom, bool) {
		if a.Has(Text) {
			return a, true
		}
		if a.Kind == Param && !a.Has(AsError|Complaint) {
			a.Flags |= AsPlain
		}
		return a, !a.IsHeldError()
	})
}

// Cause returns an error that was taken out of v. The author chose the outer one, but not this one,
// unless it was given a status that blames the client.
func (v *Value) Cause() *Value {
	return v.Map(func(a Atom) (Atom, bool) {
		if a.Kind == Narrowed && !a.Has(Withheld) {
			a = Atom{Kind: Failure}
		}
		return a, true
	})
}

// Mark returns v with what a test has shown of the error that it is.
func (v *Value) Mark(flags Flags) *Value {
	return v.Map(func(a Atom) (Atom, bool) {
		isAnothers := a.Kind == Param || a.Kind == Delegated
		if isAnothers || a.IsError() && flags != Sorted {
			a.Flags |= flags
		}
		return a, true
	})
}
