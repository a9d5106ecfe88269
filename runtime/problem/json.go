package problem

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/placeholder"
)

const retryMember = "retry_after"

// knownMembers are the names that no extension may have.
var knownMembers = []string{
	"type", "title", "status", "detail", "instance",
	"code", "timestamp", "traceId", "spanId", "args", "errors", "message_key", "help_url",
}

// An encoder appends the known members itself, several times faster than
// encoding/json would. Its output is valid even if err is set.
type encoder struct {
	buf            []byte
	err            error // the values that were left out
	errorsAsObject bool
}

func (e *encoder) problem(p *Problem) {
	e.buf = append(e.buf, '{')
	e.text(`"type":`, p.Type)
	e.text(`"title":`, p.Title)
	if p.Status != 0 {
		e.name(`"status":`)
		e.buf = strconv.AppendInt(e.buf, int64(p.Status), 10)
	}
	e.text(`"detail":`, p.Detail)
	e.text(`"instance":`, p.Instance)
	e.text(`"code":`, string(p.Code))
	if !p.Timestamp.IsZero() {
		e.name(`"timestamp":`)
		e.buf = appendTimestamp(e.buf, p.Timestamp)
	}
	e.text(`"traceId":`, p.TraceID)
	e.text(`"spanId":`, p.SpanID)
	e.object(`"args":`, p.Args)
	if len(p.Errors) > 0 && e.errorsAsObject {
		e.object(`"errors":`, messagesByField(p.Errors))
	} else if len(p.Errors) > 0 {
		e.fields(p.Errors)
	}
	e.text(`"message_key":`, p.MessageKey)
	e.text(`"help_url":`, p.HelpURL)
	if p.RetryAfter > 0 {
		e.member(retryMember, wholeSeconds(p.RetryAfter))
	}
	if len(p.Extensions) > 0 {
		e.extensions(p)
	}
	e.buf = append(e.buf, '}')
}

func (e *encoder) extensions(p *Problem) {
	for _, name := range sortedKeys(nil, p.Extensions) {
		// Many decoders ignore case, and would take "Status" for the status.
		same := func(known string) bool { return strings.EqualFold(known, name) }
		if !slices.ContainsFunc(knownMembers, same) && (p.RetryAfter <= 0 || !same(retryMember)) {
			e.member(name, p.Extensions[name])
		}
	}
}

func (e *encoder) fields(fields []errcode.FieldError) {
	e.name(`"errors":[`)
	for i := range fields {
		f := &fields[i]
		e.name(`{"field":`)
		e.buf = appendString(e.buf, f.Field)
		e.name(`"message":`)
		e.buf = appendString(e.buf, f.Message)
		e.text(`"code":`, f.Code)
		e.text(`"message_key":`, f.MessageKey)
		e.object(`"params":`, f.Params)
		e.text(`"help_url":`, f.HelpURL)
		if f.Value != nil {
			e.member("value", f.Value)
		}
		e.buf = append(e.buf, '}')
	}
	e.buf = append(e.buf, ']')
}

func messagesByField(fields []errcode.FieldError) map[string]any {
	messages := make(map[string]any, len(fields))
	for _, f := range fields {
		if earlier, ok := messages[f.Field].(string); ok {
			f.Message = earlier + " " + f.Message
		}
		messages[f.Field] = f.Message
	}
	return messages
}

// name appends a literal, after a comma unless it comes first in its object or list.
func (e *encoder) name(literal string) {
	if last := e.buf[len(e.buf)-1]; last != '{' && last != '[' {
		e.buf = append(e.buf, ',')
	}
	e.buf = append(e.buf, literal...)
}

func (e *encoder) text(name, value string) {
	if value != "" {
		e.name(name)
		e.buf = appendString(e.buf, value)
	}
}

func (e *encoder) object(name string, members map[string]any) {
	if len(members) == 0 {
		return
	}
	e.name(name)
	e.buf = append(e.buf, '{')
	var few [8]string
	for _, key := range sortedKeys(few[:0], members) {
		e.member(key, members[key])
	}
	e.buf = append(e.buf, '}')
}

// member appends a name and any value, or nothing if the value cannot be sent.
func (e *encoder) member(name string, value any) {
	start := len(e.buf)
	e.name("")
	e.buf = append(appendString(e.buf, name), ':')
	switch v := value.(type) {
	case string:
		e.buf = appendString(e.buf, v)
	case int:
		e.buf = strconv.AppendInt(e.buf, int64(v), 10)
	case int64:
		e.buf = strconv.AppendInt(e.buf, v, 10)
	case bool:
		e.buf = strconv.AppendBool(e.buf, v)
	default:
		encoded, err := marshal(value)
		if err != nil {
			e.buf, e.err = e.buf[:start], errors.Join(e.err, fmt.Errorf("problem: member %q: %w", name, err))
			return
		}
		e.buf = append(e.buf, encoded...)
	}
}

func marshal(value any) (encoded []byte, err error) {
	if placeholder.Private(value) {
		return nil, fmt.Errorf("an error (%T) is never sent", value)
	}
	defer func() {
		if panicked := recover(); panicked != nil {
			err = fmt.Errorf("encoding it panicked: %v", panicked)
		}
	}()
	encoded, err = json.Marshal(value)
	return bytes.ToValidUTF8(encoded, []byte(`\ufffd`)), err // a Marshaler's bytes are not checked
}

func sortedKeys(keys []string, members map[string]any) []string {
	for key := range members {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys
}

// appendTimestamp is AppendFormat with milliseconds, by way of its fast path for RFC 3339.
func appendTimestamp(buf []byte, t time.Time) []byte {
	buf = t.UTC().AppendFormat(append(buf, '"'), time.RFC3339)
	ms := t.Nanosecond() / int(time.Millisecond)
	const digits = "0123456789"
	return append(buf[:len(buf)-1], '.', digits[ms/100], digits[ms/10%10], digits[ms%10], 'Z', '"')
}

// verbatim marks the bytes that need no escape. Markup is escaped, as by encoding/json.
var verbatim = func() (table [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		table[c] = !strings.ContainsRune(`"\<>&`, c)
	}
	return table
}()

func appendString(buf []byte, s string) []byte {
	buf = append(buf, '"')
	for {
		i := 0
		for i < len(s) && verbatim[s[i]] {
			i++
		}
		if buf = append(buf, s[:i]...); i == len(s) {
			return append(buf, '"')
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		buf, s = appendRune(buf, r, size), s[i+size:]
	}
}

func appendRune(buf []byte, r rune, size int) []byte {
	if i := strings.IndexRune("\"\\\b\f\n\r\t", r); i >= 0 {
		return append(buf, '\\', `"\bfnrt`[i])
	}
	if size > 1 && r != '\u2028' && r != '\u2029' {
		return utf8.AppendRune(buf, r)
	}
	const digits = "0123456789abcdef"
	return append(buf, '\\', 'u', digits[r>>12], digits[r>>8&0xf], digits[r>>4&0xf], digits[r&0xf])
}
