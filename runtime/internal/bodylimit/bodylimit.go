// Package bodylimit finds the limit that http.MaxBytesReader has put on a request's body.
//
// Middleware wraps bodies, to count or to decompress them, and no convention lets a
// reader be unwrapped. So the wrappers' fields are searched, and only read.
package bodylimit

import (
	"bufio"
	"compress/gzip"
	"io"
	"net/http"
	"reflect"
)

const maxWrappers = 8

var limited = reflect.TypeOf(http.MaxBytesReader(nil, http.NoBody, 0)).Elem()

// Of returns the limit of the outermost http.MaxBytesReader in body, or 0 if it finds none.
func Of(body io.Reader) int64 { return search(reflect.ValueOf(body), maxWrappers) }

func search(reader reflect.Value, depth int) int64 {
	if reader.Kind() == reflect.Interface {
		reader = reader.Elem()
	}
	if reader = reflect.Indirect(reader); reader.Kind() != reflect.Struct || depth == 0 {
		return 0
	}
	if reader.Type() == limited {
		if initial := reader.FieldByName("i"); initial.CanInt() {
			return initial.Int()
		}
	}
	if reader.Type().PkgPath() == limited.PkgPath() {
		return 0 // the server's own body, which other goroutines write to
	}
	for field, value := range reader.Fields() {
		if value.Type() == reflect.TypeFor[[]io.Reader]() && value.Len() > 0 {
			value = value.Index(value.Len() - 1) // io.MultiReader puts back what was peeked at
		}
		// Any other pointer may lead into a server's stream, which other goroutines write to.
		isWrapped := field.Anonymous || value.Kind() == reflect.Interface ||
			field.Type == reflect.TypeFor[*bufio.Reader]() || field.Type == reflect.TypeFor[*gzip.Reader]()
		if isWrapped && value.Type().Implements(reflect.TypeFor[io.Reader]()) {
			if limit := search(value, depth-1); limit != 0 {
				return limit
			}
		}
	}
	return 0
}
