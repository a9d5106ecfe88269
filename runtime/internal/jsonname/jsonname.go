// Package jsonname gives the fields of Go structs the names that a client knows.
package jsonname

import (
	"cmp"
	"reflect"
	"strings"
	"unicode"
)

// Of returns the name of f in a request, or "" if f is an embedded struct, whose
// fields appear as its parent's. A field with no JSON name takes one from a binder's tag.
func Of(f reflect.StructField) string {
	for _, key := range []string{"json", "form", "query", "uri", "param", "header", "xml"} {
		if name, _, _ := strings.Cut(f.Tag.Get(key), ","); name != "" && name != "-" {
			return name
		}
	}
	if f.Anonymous && Element(f.Type).Kind() == reflect.Struct {
		return ""
	}
	return f.Name
}

// IsHidden reports whether encoding/json leaves f out.
func IsHidden(f reflect.StructField) bool {
	t := f.Type
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	embedsStruct := f.Anonymous && t.Kind() == reflect.Struct
	return f.Tag.Get("json") == "-" || !f.IsExported() && !embedsStruct
}

// Element returns the type that t finally holds, through pointers and collections.
func Element(t reflect.Type) reflect.Type {
	for range 32 { // a type can be its own element
		switch t.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Array, reflect.Map:
			t = t.Elem()
		default:
			return t
		}
	}
	return t
}

// Path removes the embedded structs' Go names from the dotted path that encoding/json
// reports for a field of root. If root is nil, a capital letter has to give them away.
func Path(root reflect.Type, path string) string {
	var kept []string
	segments := strings.Split(path, ".")
	for i, segment := range segments {
		embedded := i < len(segments)-1 && strings.IndexFunc(segment, unicode.IsUpper) == 0
		field, known := find(root, segment)
		if root = field.Type; known {
			embedded = Of(field) == ""
		}
		if !embedded {
			kept = append(kept, segment)
		}
	}
	return strings.Join(kept, ".")
}

func find(t reflect.Type, name string) (reflect.StructField, bool) {
	if t == nil || Element(t).Kind() != reflect.Struct {
		return reflect.StructField{}, false
	}
	for field := range Element(t).Fields() {
		if tagged, _, _ := strings.Cut(field.Tag.Get("json"), ","); cmp.Or(tagged, field.Name) == name {
			return field, true
		}
	}
	return reflect.StructField{}, false
}
