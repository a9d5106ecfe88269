package placeholder

import "reflect"

// maxDepth is beyond what encoding/json decodes, so only a value that holds itself reaches it.
const maxDepth = 1 << 15

// Private reports whether value must not be shown to a client, because it is an error,
// or a list or map with one in it. So is a list or map that holds itself.
func Private(value any) bool {
	switch value.(type) {
	case string, int, int64:
		return false
	}
	return holdsError(reflect.ValueOf(value), 0)
}

func holdsError(v reflect.Value, depth int) bool {
	switch {
	case !v.IsValid():
		return false
	case depth > maxDepth:
		return true
	case v.Kind() == reflect.Interface:
		return holdsError(v.Elem(), depth+1)
	case v.Type().Implements(reflect.TypeFor[error]()):
		// An error code is public. It is known by name, since errcode imports this package.
		return v.Type().String() != "errcode.ErrorCode"
	case v.Kind() == reflect.Pointer:
		return holdsError(v.Elem(), depth+1)
	case v.Kind() == reflect.Slice, v.Kind() == reflect.Array, v.Kind() == reflect.Map:
		for _, item := range v.Seq2() {
			if holdsError(item, depth+1) {
				return true
			}
		}
	}
	return false
}
