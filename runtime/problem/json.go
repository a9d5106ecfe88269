package problem

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/limit"
	"github.com/problemlint/problemlint/runtime/internal/placeholder"
)

const (
	retryMember     = "retry_after"
	truncatedMember = "truncated"
)

// An encoder appends the known members itself, several times faster than
// encoding/json would. Its output is valid even if err is set.
type encoder struct {
	buf            []byte
	err            error // about the first value that could not be encoded
	errorsAsObject bool

	bounded    bool // by package limit, as a document that a Handler sends is
	truncated  bool
	sectionEnd int // the length that buf may reach with the args, errors or extensions

	// The last timestamp up to its second, since errors come in bursts.
	second     int64
	secondText []byte
	// The last name in an object. If it is the next one's only name, that saves a slow range over a map.
	onlyName string
}

// appendHead opens a document, with the members that a code's problems share.
func appendHead(buf []byte, p *Problem) []byte {
	buf = appendText(append(buf, '{'), `"type":"`, p.Type)
	buf = appendText(buf, `,"title":"`, p.Title)
	if p.Status != 0 {
		buf = strconv.AppendInt(appendName(buf, `"status":`), int64(p.Status), 10)
	}
	return buf
}

// problem replaces e.buf with p, whose code's definition is d or nil.
func (e *encoder) problem(p *Problem, d *definition) {
	buf := e.buf[:0]
	if d != nil && p.Type == d.typeURI && p.Title == d.Title && p.Status == d.Status {
		buf = append(buf, d.head...)
	} else {
		buf = appendHead(buf, p)
	}
	buf = appendText(buf, `,"detail":"`, p.Detail)
	buf = appendText(buf, `,"instance":"`, p.Instance)
	if status, ok := p.Extensions["code"].(statusAsCode); ok {
		buf = strconv.AppendInt(append(buf, `,"code":`...), int64(status), 10)
	} else if d != nil && p.Code == d.wireCode {
		buf = append(buf, d.codeMember...)
	} else {
		buf = appendText(buf, `,"code":"`, string(p.Code))
	}
	if !p.Timestamp.IsZero() {
		buf = e.appendTimestamp(append(buf, `,"timestamp":`...), p.Timestamp)
	}
	buf = appendText(buf, `,"traceId":"`, p.TraceID)
	e.buf = appendText(buf, `,"spanId":"`, p.SpanID)
	e.startSection()
	e.object(`"args":`, p.Args)
	e.startSection()
	if len(p.Errors) > 0 && e.errorsAsObject {
		e.object(`"errors":`, messagesByField(p.Errors))
	} else if len(p.Errors) > 0 {
		e.fields(p.Errors)
	}
	e.text(`,"message_key":"`, p.MessageKey)
	e.text(`,"help_url":"`, p.HelpURL)
	e.startSection()
	if p.RetryAfter > 0 {
		e.member(retryMember, wholeSeconds(p.RetryAfter))
	}
	if len(p.Extensions) > 0 {
		e.extensions(p)
	}
	if e.truncated && p.Extensions[truncatedMember] == nil {
		e.name(`"` + truncatedMember + `":true`)
	}
	if e.buf = append(e.buf, '}'); e.buf[1] == ',' { // there was no type
		e.buf = slices.Delete(e.buf, 1, 2)
	}
}

func (e *encoder) startSection() { e.sectionEnd = len(e.buf) + limit.Section }

// keep makes buf the document, unless that would overfill the section.
func (e *encoder) keep(buf []byte) {
	if e.bounded && len(buf) > e.sectionEnd {
		e.truncated = true
	} else {
		e.buf = buf
	}
}

func (e *encoder) cut(text string) string {
	if !e.bounded || len(text) <= limit.Text {
		return text
	}
	e.truncated = true
	return limit.Cut(text, limit.Text)
}

func (e *encoder) fields(fields []errcode.FieldError) {
	e.name(`"errors":[`)
	for i := range fields {
		before := len(e.buf)
		if e.field(&fields[i]); e.bounded && len(e.buf) > e.sectionEnd {
			e.buf, e.truncated = e.buf[:before], true
			break
		}
	}
	e.buf = append(e.buf, ']')
}

func (e *encoder) field(f *errcode.FieldError) {
	e.name(`{"field":`)
	e.buf = appendString(e.buf, e.cut(f.Field))
	e.name(`"message":`)
	e.buf = appendString(e.buf, e.cut(f.Message))
	e.text(`,"code":"`, f.Code)
	e.text(`,"message_key":"`, f.MessageKey)
	e.object(`"params":`, f.Params)
	e.text(`,"help_url":"`, f.HelpURL)
	if f.Value != nil {
		e.member("value", f.Value)
	}
	e.buf = append(e.buf, '}')
}

func messagesByField(fields []errcode.FieldError) map[string]any {
	lists := map[string][]string{}
	for _, f := range fields {
		lists[f.Field] = append(lists[f.Field], f.Message)
	}
	messages := make(map[string]any, len(lists))
	for field, list := range lists {
		messages[field] = strings.Join(list, " ")
	}
	return messages
}

// appendName appends a literal, after a comma unless it comes first in its object or list.
func appendName(buf []byte, literal string) []byte {
	if last := buf[len(buf)-1]; last != '{' && last != '[' {
		buf = append(buf, ',')
	}
	return append(buf, literal...)
}

// appendText appends a member, given all that precedes its text, unless the text is empty.
func appendText(buf []byte, opening, text string) []byte {
	if text == "" {
		return buf
	}
	return appendRest(append(buf, opening...), text)
}

func (e *encoder) name(literal string) { e.buf = appendName(e.buf, literal) }

func (e *encoder) text(opening, text string) {
	if text != "" {
		e.buf = appendText(e.buf, opening, e.cut(text))
	}
}

func (e *encoder) object(name string, members map[string]any) {
	if len(members) == 0 {
		return
	}
	e.buf = append(appendName(e.buf, name), '{')
	if value, ok := members[e.onlyName]; ok && len(members) == 1 {
		e.member(e.onlyName, value)
	} else {
		for _, e.onlyName = range sortedKeys(make([]string, 0, 8), members) {
			e.member(e.onlyName, members[e.onlyName])
		}
	}
	e.buf = append(e.buf, '}')
}

// member appends a name and any value, or nothing if the value cannot be sent.
func (e *encoder) member(name string, value any) {
	buf := append(appendString(appendName(e.buf, ""), e.cut(name)), ':')
	switch v := value.(type) {
	case string:
		e.keep(appendString(buf, e.cut(v)))
	case int:
		e.keep(placeholder.AppendInt(buf, int64(v)))
	case int64:
		e.keep(placeholder.AppendInt(buf, v))
	case bool:
		e.keep(strconv.AppendBool(buf, v))
	default:
		if encoded, err := placeholder.Marshal(value); err == nil {
			e.keep(append(buf, encoded...))
		} else if e.err == nil {
			e.err = fmt.Errorf("problem: member %q: %w", name, err)
		}
	}
}

func sortedKeys(keys []string, members map[string]any) []string {
	for key := range members {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys
}

func (e *encoder) appendTimestamp(buf []byte, t time.Time) []byte {
	if second := t.Unix(); second != e.second || e.secondText == nil {
		e.second, e.secondText = second, t.UTC().AppendFormat(e.secondText[:0], `"2006-01-02T15:04:05.`)
	}
	const digits = "0123456789"
	ms := t.Nanosecond() / int(time.Millisecond)
	return append(append(buf, e.secondText...), digits[ms/100], digits[ms/10%10], digits[ms%10], 'Z', '"')
}
