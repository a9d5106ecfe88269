// Package placeholder fills the {name} placeholders of a message.
package placeholder

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// Fill replaces each {name} in message with args[name]. It makes one pass, so
// braces inside an argument stay text. A placeholder with no argument, or with
// a private one, is left as it is.
func Fill(message string, args map[string]any) string {
	if len(args) == 0 || !strings.Contains(message, "{") {
		return message
	}
	out := make([]byte, 0, 256)
	for {
		end := strings.IndexByte(message, '}')
		if end < 0 {
			return string(append(out, message...))
		}
		open := strings.LastIndexByte(message[:end], '{')
		value, ok := args[message[open+1:end]]
		if open >= 0 && ok && !Private(value) {
			out = appendValue(append(out, message[:open]...), value)
		} else {
			out = append(out, message[:end+1]...)
		}
		message = message[end+1:]
	}
}

// Private reports whether value must not be shown to a client, because it is an error.
// An error code is the exception. It is known by name, since errcode imports this package.
func Private(value any) bool {
	_, isError := value.(error)
	return isError && reflect.TypeOf(value).String() != "errcode.ErrorCode"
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
	return append(out, fmt.Sprint(value)...)
}
