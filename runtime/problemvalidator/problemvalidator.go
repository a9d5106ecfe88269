// Package problemvalidator turns the errors of github.com/go-playground/validator/v10
// into VALIDATION_FAILED problems.
package problemvalidator

import (
	"errors"
	"reflect"
	"strings"
	"unicode"

	"github.com/go-playground/validator/v10"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/jsonname"
)

// Convert returns a VALIDATION_FAILED error for the validator's errors in err, and
// any other err, or nil, as it is. v is the value that was validated:
//
//	return problemvalidator.Convert(validate.Struct(order), order)
//
// Each field is listed under its JSON path, such as items[0].quantity. If v is nil,
// the names are those that the validator's RegisterTagNameFunc gives. A field's code
// is its tag in capitals, and its message key is "validation." and the tag, followed
// by ".length" or ".items" where the rule counts characters or items.
func Convert(err error, v any) error {
	failures, ok := errors.AsType[validator.ValidationErrors](err)
	if !ok {
		return err
	}
	fields := make([]errcode.FieldError, len(failures))
	for i, failure := range failures {
		fields[i] = describe(failure)
		fields[i].Field, fields[i].Value = pathOf(failure, reflect.TypeOf(v)), failure.Value()
	}
	return &errcode.Error{Code: errcode.ValidationFailed, Fields: fields, Cause: err}
}

func pathOf(failure validator.FieldError, parent reflect.Type) string {
	goNames, names := segments(failure.StructNamespace()), segments(failure.Namespace())
	// A path starts with the name of the validated type, if it has one.
	hasRoot := len(goNames) > 1 && goNames[0] == names[0]
	if parent != nil {
		hasRoot = hasRoot && jsonname.Element(parent).Name() != ""
	}
	var path []string
	for i, segment := range goNames {
		goName, _, indexed := strings.Cut(segment, "[")
		index := segment[len(goName):]
		if i == 0 && (hasRoot || goName == "") {
			if goName == "" {
				path = append(path, index) // the validated value is itself a list
			}
			continue
		}
		name := segment
		if len(names) == len(goNames) {
			name = names[i]
		}
		field, known := fieldOf(parent, goName)
		if parent = field.Type; known {
			name = jsonname.Of(field) + index
		} else if name == segment && !indexed && i < len(goNames)-1 && strings.IndexFunc(name, unicode.IsUpper) == 0 {
			name = "" // it has no tag and holds fields, so it is most likely embedded
		}
		if name != "" {
			path = append(path, name)
		}
	}
	return strings.Join(path, ".")
}

func fieldOf(parent reflect.Type, name string) (reflect.StructField, bool) {
	if parent == nil || jsonname.Element(parent).Kind() != reflect.Struct {
		return reflect.StructField{}, false
	}
	return jsonname.Element(parent).FieldByName(name)
}

// segments splits a path at the dots that are not inside a map key.
func segments(path string) (parts []string) {
	depth, start := 0, 0
	for i, r := range path {
		switch {
		case r == '[':
			depth++
		case r == ']':
			depth = max(depth-1, 0)
		case r == '.' && depth == 0:
			parts, start = append(parts, path[start:i]), i+1
		}
	}
	return append(parts, path[start:])
}
