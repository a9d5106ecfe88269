// Package placeholder fills the {name} placeholders of a message, and decides what
// a client may see of an argument: no error, and no more than encoding/json shows.
package placeholder

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/problemlint/problemlint/runtime/internal/limit"
)

// maxFilled keeps a message that repeats a placeholder from multiplying its argument.
const maxFilled = 4 * limit.Text

// Fill replaces each {name} in message with args[name]. It makes one pass, so
// braces inside an argument stay text. A placeholder with no argument, or with
// one that cannot be shown, is left as it is.
func Fill(message string, args map[string]any) string {
	end := strings.IndexByte(message, '}')
	if len(args) == 0 || end < 0 {
		return message
	}
	out := make([]byte, 0, 128)
	for ; end >= 0 && len(out) < maxFilled; end = strings.IndexByte(message, '}') {
		open := strings.LastIndexByte(message[:end], '{')
		value, filled := args[message[open+1:end]]
		var extended []byte
		if filled = filled && open >= 0; filled {
			extended, filled = appendValue(append(out, message[:open]...), value)
		}
		if filled {
			out = extended
		} else {
			out = append(out, message[:end+1]...)
		}
		message = message[end+1:]
	}
	return string(append(out, message...))
}

func appendValue(out []byte, value any) (_ []byte, ok bool) {
	switch v := value.(type) {
	case string:
		return append(out, limit.Cut(v, limit.Text)...), true
	case int:
		return AppendInt(out, int64(v)), true
	case int64:
		return AppendInt(out, v), true
	}
	if Private(value) {
		return out, false
	}
	shown, ok := text(value)
	return append(out, limit.Cut(shown, limit.Text)...), ok
}

// AppendInt is strconv.AppendInt in base 10, without its copy through a second buffer.
// An id is the usual argument, and is written twice: in the detail and in args.
func AppendInt(out []byte, n int64) []byte {
	if n <= 0 {
		return strconv.AppendInt(out, n, 10)
	}
	start := len(out)
	for rest := uint64(n); rest > 0; rest /= 10 {
		out = append(out, '0'+byte(rest%10))
	}
	slices.Reverse(out[start:])
	return out
}

// text is fmt.Sprint where that shows nothing of the process or of a hidden field, and else JSON.
func text(value any) (_ string, ok bool) {
	switch v := value.(type) {
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64), true
	case time.Time:
		return v.Format(time.RFC3339), true
	}
	v := reflect.ValueOf(value)
	if isOptional(v) {
		return text(v.Elem().Interface())
	}
	if printable(v) {
		printed := fmt.Sprint(value)
		return printed, !strings.Contains(printed, "%!v(PANIC=")
	}
	return jsonText(value)
}

// jsonText is the JSON of value, without the quotes if that is a string.
func jsonText(value any) (_ string, ok bool) {
	encoded, err := Marshal(value)
	var unquoted string
	if json.Unmarshal(encoded, &unquoted) == nil {
		return unquoted, true
	}
	return string(encoded), err == nil
}

// isOptional reports whether v is a pointer that adds no method of note to its target.
func isOptional(v reflect.Value) bool {
	if v.Kind() != reflect.Pointer || v.IsNil() {
		return false
	}
	pointer := v.Type()
	return pointer.Elem().Implements(stringer) && !conceals(v) || !pointer.Implements(stringer) && !marshalsItself(pointer)
}
