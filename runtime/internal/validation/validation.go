// Package validation converts the failures of github.com/go-playground/validator/v10.
// It knows them by their methods, so that problemfiber3 need not require that module.
package validation

import (
	"reflect"
	"strings"
	"unicode"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/jsonname"
	"github.com/problemlint/problemlint/runtime/internal/limit"
)

// A Failure is a validator.FieldError.
type Failure interface {
	Tag() string
	Param() string
	Kind() reflect.Kind
	Value() any
	Namespace() string
	StructNamespace() string
}

// MaxFields is one more than a problem lists, so that it can say that there were more.
const MaxFields = limit.Fields + 1

// Error returns the VALIDATION_FAILED error for the failures of v, which may be nil.
// A rejected value is kept only if the type of v shows that JSON does not hide it.
func Error[F Failure](failures []F, v any, cause error) error {
	fields := make([]errcode.FieldError, min(len(failures), MaxFields))
	for i := range fields {
		fields[i] = describe(failures[i])
		var mayBeHidden bool
		if fields[i].Field, mayBeHidden = pathOf(failures[i], reflect.TypeOf(v)); !mayBeHidden {
			fields[i].Value = failures[i].Value()
		}
	}
	return &errcode.Error{Code: errcode.ValidationFailed, Fields: fields, Cause: cause}
}

// Find returns the first failures of the validator.ValidationErrors in err, and that error, or nil.
func Find(err error) (failures []Failure, list error) {
	fault.Visible(err, func(e error) bool {
		v := reflect.ValueOf(e)
		if v.Kind() != reflect.Slice || !v.Type().Elem().Implements(reflect.TypeFor[Failure]()) {
			return false
		}
		list = e
		for i := range min(v.Len(), MaxFields) {
			failures = append(failures, v.Index(i).Interface().(Failure))
		}
		return true
	})
	return failures, list
}

// IsTagged reports whether the validator has taken each name in the failure's path from a
// tag. That is all that shows a field to be public if the validated type is unknown.
func IsTagged(failure Failure) bool {
	goNames, names := segments(failure.StructNamespace()), segments(failure.Namespace())
	if len(names) != len(goNames) {
		return false
	}
	for i, name := range names {
		isRoot := i == 0 && len(names) > 1
		if name == goNames[i] && !isRoot || isDash(name) {
			return false
		}
	}
	return true
}

func isDash(segment string) bool { return segment == "-" || strings.HasPrefix(segment, "-[") }

// pathOf also reports whether the path leads through a field that JSON hides, or that is unknown.
func pathOf(failure Failure, parent reflect.Type) (_ string, mayBeHidden bool) {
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
		if len(names) == len(goNames) && !isDash(names[i]) {
			name = names[i]
		}
		field, known := fieldOf(parent, goName)
		mayBeHidden = mayBeHidden || !known || jsonname.IsHidden(field)
		if parent = field.Type; known {
			name = jsonname.Of(field) + index
		} else if name == segment && !indexed && i < len(goNames)-1 && strings.IndexFunc(name, unicode.IsUpper) == 0 {
			name = "" // it has no tag and holds fields, so it is most likely embedded
		}
		if name != "" {
			path = append(path, name)
		}
	}
	return strings.Join(path, "."), mayBeHidden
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
