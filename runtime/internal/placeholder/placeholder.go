// Package placeholder fills the {name} placeholders of a message.
package placeholder

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"
)

// Fill replaces each {name} in message with args[name]. It makes one pass, so
// braces inside an argument stay text. A placeholder with no argument, or with
// a private one, is left as it is.
func Fill(message string, args map[string]any) string {
	end := strings.IndexByte(message, '}')
	if len(args) == 0 || end < 0 {
		return message
	}
	out := make([]byte, 0, 128)
	for ; end >= 0; end = strings.IndexByte(message, '}') {
		open := strings.LastIndexByte(message[:end], '{')
		value, ok := args[message[open+1:end]]
		if open >= 0 && ok && !Private(value) {
			out = appendValue(append(out, message[:open]...), value)
		} else {
			out = append(out, message[:end+1]...)
		}
		message = message[end+1:]
	}
	return string(append(out, message...))
}

func appendValue(out []byte, value any) []byte {
	switch v := value.(type) {
	case string:
		return append(out, v...)
	case int:
		return strconv.AppendInt(out, int64(v), 10)
	case int64:
		return strconv.AppendInt(out, v, 10)
	case float64:
		return strconv.AppendFloat(out, v, 'f', -1, 64)
	}
	return append(out, text(value)...)
}

// text is fmt.Sprint without what only the process should know: the address of an
// optional value, and a time's monotonic clock.
func text(value any) string {
	if t, ok := value.(time.Time); ok {
		return t.Format(time.RFC3339)
	}
	if pointer := reflect.ValueOf(value); pointer.Kind() == reflect.Pointer && !pointer.IsNil() {
		stringer := reflect.TypeFor[fmt.Stringer]()
		if target := pointer.Elem(); target.Type().Implements(stringer) || !pointer.Type().Implements(stringer) {
			return string(appendValue(nil, target.Interface()))
		}
	}
	return fmt.Sprint(value)
}
