package shape

import (
	"go/types"
	"slices"

	"github.com/problemlint/problemlint/internal/engine/convention"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// IsStatusName reports whether a number with this name would be an HTTP status.
func IsStatusName(name string) bool { return convention.StatusCode.Matches(name) || IsCodeName(name) }

func isError(t types.Type) bool { return HasMethod(t, "Error", 0, "string") }

// isAPIError reports whether t is an error with an HTTP status or an error code beside a message.
func (ts *Types) isAPIError(t types.Type) bool {
	obj := Object(t)
	if obj == nil || library.IsStandard(obj.Pkg().Path()) {
		return false
	}
	if !types.IsInterface(t) {
		t = types.NewPointer(Deref(t))
	}
	if !isError(t) || slices.ContainsFunc(ts.promoted(t), holdsResponse) {
		return false
	}
	if hasStatusMethod(t) || ts.HasMember(t, "error_description") { // RFC 6749, whose "error" is a code
		return true
	}
	return slices.ContainsFunc(ts.promoted(t), ts.IsMessage) && (ts.HasStatus(t) || ts.CodeField(t) != nil)
}

// holdsResponse marks a client's error: it was received, and is not meant to be sent.
func holdsResponse(f Field) bool { return f.Var.Type().String() == "*net/http.Response" }

// IsMessage reports whether f holds an error's words for the client.
func (ts *Types) IsMessage(f Field) bool {
	return convention.Message.Matches(f.Var.Name()) && !ts.Is(f.Var.Type(), Error|Scalar)
}

func hasStatusMethod(t types.Type) bool {
	for method := range types.NewMethodSet(t).Methods() {
		if name := method.Obj().Name(); convention.StatusCode.Matches(name) && HasMethod(t, name, 0, "int") {
			return true
		}
	}
	return false
}

// HasStatus reports whether the struct t has a field for an HTTP status.
func (ts *Types) HasStatus(t types.Type) bool {
	return slices.ContainsFunc(ts.promoted(t), isStatusField)
}

func isStatusField(f Field) bool {
	return Object(f.Var.Type()) == nil && isBasic(f.Var.Type(), types.IsInteger) && IsStatusName(f.Var.Name())
}
