package placeholder

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"time"

	"github.com/problemlint/problemlint/runtime/internal/jsonname"
)

// maxDepth is beyond what encoding/json decodes, so only a value that holds itself reaches it.
const maxDepth = 1 << 15

var stringer = reflect.TypeFor[fmt.Stringer]()

// Marshal is json.Marshal for a value that a client will see. It refuses a [Private] one.
func Marshal(value any) (encoded []byte, err error) {
	if Private(value) {
		return nil, fmt.Errorf("%T is or holds an error, or holds itself", value)
	}
	defer func() {
		if panicked := recover(); panicked != nil {
			err = fmt.Errorf("encoding it panicked: %v", panicked)
		}
	}()
	encoded, err = json.Marshal(value)
	return bytes.ToValidUTF8(encoded, []byte(`\ufffd`)), err // a Marshaler's bytes are not checked
}

// Private reports whether value must not be shown to a client, because it is an error,
// or has one in a part that encoding/json would show. So is a value that holds itself.
func Private(value any) bool { return holdsError(reflect.ValueOf(value), 0) }

func holdsError(v reflect.Value, depth int) bool {
	switch {
	case !v.IsValid():
		return false
	case depth > maxDepth:
		return true
	case v.Kind() != reflect.Interface && v.Type().Implements(reflect.TypeFor[error]()):
		// An error code is public. It is known by name, since errcode imports this package.
		return v.Type().String() != "errcode.ErrorCode"
	}
	return anyPart(v, func(part reflect.Value) bool {
		// An optional error that is absent, such as a nil *APIError, is only a null.
		isAbsent := v.Kind() == reflect.Struct && part.Kind() == reflect.Pointer && part.IsNil()
		return !isAbsent && holdsError(part, depth+1)
	})
}

// anyPart reports whether test holds for a part of v that encoding/json would visit.
func anyPart(v reflect.Value, test func(reflect.Value) bool) bool {
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		return test(v.Elem())
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			if test(v.Index(i)) {
				return true
			}
		}
	case reflect.Map:
		for entry := v.MapRange(); entry.Next(); {
			if test(entry.Key()) || test(entry.Value()) {
				return true
			}
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if !jsonname.IsHidden(v.Type().Field(i)) && test(v.Field(i)) {
				return true
			}
		}
	}
	return false
}

// printable reports whether fmt shows no more of v than its JSON or its String method does.
func printable(v reflect.Value) bool {
	if !v.IsValid() {
		return true
	}
	switch t := v.Type(); {
	case v.Kind() == reflect.Interface:
	case v.Kind() == reflect.Pointer && v.IsNil():
		return true
	case isTime(t):
		return false // fmt adds the monotonic clock
	case t == reflect.TypeFor[reflect.Value]():
		return false // fmt prints what it holds
	case t.Implements(stringer):
		return !conceals(v)
	case marshalsItself(reflect.PointerTo(t)):
		return false
	case v.Kind() == reflect.Pointer, v.Kind() == reflect.Chan, v.Kind() == reflect.Func, v.Kind() == reflect.UnsafePointer:
		return false // fmt prints an address
	case v.Kind() == reflect.Struct && !showsEveryField(t):
		return false
	}
	return !anyPart(v, func(part reflect.Value) bool { return !printable(part) })
}

func isTime(t reflect.Type) bool {
	return t == reflect.TypeFor[time.Time]() || t == reflect.TypeFor[*time.Time]()
}

func marshalsItself(t reflect.Type) bool {
	return t.Implements(reflect.TypeFor[json.Marshaler]()) || t.Implements(reflect.TypeFor[encoding.TextMarshaler]())
}

// showsEveryField is false with an embedded struct too, whose fields others may shadow.
func showsEveryField(t reflect.Type) bool {
	for field := range t.Fields() {
		if field.Anonymous || jsonname.IsHidden(field) {
			return false
		}
	}
	return true
}

// conceals reports whether a String method of v could print an error, a record's hidden field, or
// what a marshaler redacts. It goes no deeper into a hidden field than its type, since a lock
// may guard the rest.
func conceals(v reflect.Value) bool {
	if mayRedact(v) {
		return true
	}
	if v.Kind() == reflect.Struct {
		for field, value := range v.Fields() {
			held := field.Type
			if value.Kind() == reflect.Interface && !value.IsNil() {
				held = value.Elem().Type()
			}
			if jsonname.IsHidden(field) && (held.Implements(reflect.TypeFor[error]()) || hidesSomeFields(held)) {
				return true
			}
		}
		if hidesSomeFields(v.Type()) {
			return true
		}
	}
	return anyPart(v, conceals)
}

// mayRedact reports whether v marshals itself, and not as the text of its String method.
func mayRedact(v reflect.Value) bool {
	if !v.IsValid() || v.IsZero() || !v.CanInterface() {
		return false
	}
	if v.CanAddr() {
		v = v.Addr()
	}
	if !marshalsItself(v.Type()) || isTime(v.Type()) {
		return false
	}
	shown, _ := jsonText(v.Interface())
	return !v.Type().Implements(stringer) || fmt.Sprint(v.Interface()) != shown
}

// hidesSomeFields tells a record, whose String method may print what JSON is kept from
// showing, from an opaque value such as netip.Addr, which has only that method to show it.
func hidesSomeFields(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return false
	}
	var exported, hidden bool
	for _, field := range reflect.VisibleFields(t) {
		exported = exported || field.IsExported() && !field.Anonymous
		hidden = hidden || jsonname.IsHidden(field)
	}
	return exported && hidden
}
