package shape

import (
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
)

var (
	statusName  = regexp.MustCompile(`(?i)^(http_?)?(status|status_?code)$|^http_?code$`)
	codeName    = regexp.MustCompile(`(?i)^(err(or)?_?|app_?|api_?|biz_?)?code$`)
	messageName = regexp.MustCompile(`(?i)message|msg|detail|description|title|reason|text|^err(or)?$`)

	errorCodeName = regexp.MustCompile(`(?i)(err(or)?s?|problem|fault|failure)_?(code|kind|type|typ|id|reason|no|num|class|category)s?$`)
	plainCodeName = regexp.MustCompile(`(?i)^(app|api|biz|business|domain|result|service)?(code|kind|type|reason|category|class)$`)
	errorPackage  = regexp.MustCompile(`(?i)err|problem|fault|failure`)
	inputName     = regexp.MustCompile(`(?i)validat|^field_?err|binding|violation`)
)

// IsStatusName reports whether a field or method with this name would hold an HTTP status.
func IsStatusName(name string) bool {
	return statusName.MatchString(name) || codeName.MatchString(name)
}

// IsCodeName reports whether a field or method with this name would hold an error code.
func IsCodeName(name string) bool { return codeName.MatchString(name) }

// NamesValidation reports whether an error with this name belongs to the broad category of validation errors.
func NamesValidation(name string) bool { return inputName.MatchString(name) }

// isAPIError reports whether t is an error with an HTTP status or an error code beside a message.
func (ts *Types) isAPIError(t types.Type) bool {
	obj := Object(t)
	if obj == nil || library.IsStandard(obj.Pkg().Path()) {
		return false
	}
	if types.IsInterface(t) {
		return HasMethod(t, "Error", 0, "string") && hasStatusMethod(t)
	}
	if !HasMethod(types.NewPointer(Deref(t)), "Error", 0, "string") {
		return false
	}
	hasMessage := false
	for _, f := range ts.promoted(t, 0) {
		if f.Var.Type().String() == "*net/http.Response" {
			return false // a client's error: it was received, and is not meant to be sent
		}
		hasMessage = hasMessage || messageName.MatchString(f.Var.Name()) && !ts.Is(f.Var.Type(), Error|Scalar)
	}
	return hasMessage && (ts.HasStatus(t) || ts.HasCode(t)) || hasStatusMethod(t) || ts.isOAuthError(t)
}

// isOAuthError reports whether t has the members of RFC 6749, whose "error" is a code.
func (ts *Types) isOAuthError(t types.Type) bool {
	return slices.ContainsFunc(ts.Members(t), func(f Field) bool { return f.Name == "error_description" })
}

func hasStatusMethod(t types.Type) bool {
	if !types.IsInterface(t) {
		t = types.NewPointer(Deref(t))
	}
	for _, name := range []string{"StatusCode", "HTTPStatus", "HTTPStatusCode", "HTTPCode", "GetStatus", "Status"} {
		if HasMethod(t, name, 0, "int") {
			return true
		}
	}
	return false
}

// HasStatus reports whether the struct t has a field for an HTTP status.
func (ts *Types) HasStatus(t types.Type) bool {
	for _, f := range ts.promoted(t, 0) {
		if basic, ok := types.Unalias(f.Var.Type()).(*types.Basic); ok && basic.Info()&types.IsInteger != 0 && IsStatusName(f.Var.Name()) {
			return true
		}
	}
	return false
}

// HasCode reports whether the struct t has a field for an error code.
func (ts *Types) HasCode(t types.Type) bool {
	for _, f := range ts.promoted(t, 0) {
		if ts.MayBeCode(f.Var.Type()) || IsCodeName(f.Var.Name()) && isEnumerable(f.Var.Type()) {
			return true
		}
	}
	return false
}

func isEnumerable(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsString|types.IsInteger) != 0
}

// IsCode reports whether t's name or methods alone make it a code type.
func (ts *Types) IsCode(t types.Type) bool {
	if known := library.TypeOf(t); known != nil {
		return known.Role == library.Code
	}
	obj := Object(t)
	if obj == nil || !isEnumerable(t) || library.IsStandard(obj.Pkg().Path()) {
		return false
	}
	return ts.config.CodeTypes.Has(obj) || errorCodeName.MatchString(obj.Name()) || ts.Is(t, Error) ||
		plainCodeName.MatchString(obj.Name()) && errorPackage.MatchString(obj.Pkg().Name())
}

// MayBeCode reports whether t is a code type if an error type has a field of it.
// Its name must not say that it is something else, as CountryCode does.
func (ts *Types) MayBeCode(t types.Type) bool {
	obj := Object(t)
	if obj == nil || !isEnumerable(t) || library.IsStandard(obj.Pkg().Path()) {
		return false
	}
	name := obj.Name()
	return ts.IsCode(t) || plainCodeName.MatchString(name) && !strings.Contains(obj.Pkg().Path(), "grpc/codes") ||
		strings.HasSuffix(name, "Reason") || strings.HasSuffix(name, "Fault")
}
