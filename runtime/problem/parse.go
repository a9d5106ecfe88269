package problem

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math"
	"time"

	"github.com/problemlint/problemlint/runtime/errcode"
)

// UnmarshalJSON replaces p with the document in data, read as RFC 9457 asks: every
// member is optional, names are case-sensitive, a standard member of the wrong
// type is ignored, and a missing type is about:blank. Other members, and those that
// do not fit their field, are kept in Extensions. If only a part of "errors" fits Errors,
// Extensions has the whole of it too. Numbers become json.Number.
func (p *Problem) UnmarshalJSON(data []byte) error {
	members, err := membersFromJSON(data)
	if members != nil {
		*p = fromMembers(members)
	}
	return err
}

func membersFromJSON(data []byte) (map[string]any, error) {
	in := json.NewDecoder(bytes.NewReader(data))
	in.UseNumber()
	var members map[string]any
	if err := in.Decode(&members); err != nil {
		return nil, err
	}
	if _, err := in.Token(); !errors.Is(err, io.EOF) {
		return nil, errors.New("data follows the document")
	}
	return members, nil
}

func fromMembers(members map[string]any) Problem {
	p := Problem{
		Type:       take[string](members, "type"),
		Title:      take[string](members, "title"),
		Detail:     take[string](members, "detail"),
		Instance:   take[string](members, "instance"),
		Code:       errcode.ErrorCode(take[string](members, "code")),
		TraceID:    take[string](members, "traceId"),
		SpanID:     take[string](members, "spanId"),
		Args:       take[map[string]any](members, "args"),
		MessageKey: take[string](members, "message_key"),
		HelpURL:    take[string](members, "help_url"),
	}
	if p.Type == "" {
		p.Type = blank
	}
	if status, ok := integer(members["status"]); ok && status >= 100 && status <= 599 {
		p.Status = status
	}
	for _, standard := range standardMembers {
		delete(members, standard)
	}
	text, _ := members["timestamp"].(string)
	if timestamp, err := time.Parse(time.RFC3339, text); err == nil {
		p.Timestamp = timestamp
		delete(members, "timestamp")
	}
	if seconds, ok := integer(members[retryMember]); ok && seconds > 0 {
		p.RetryAfter = time.Duration(seconds) * time.Second
		delete(members, retryMember)
	}
	var complete bool
	if p.Errors, complete = fieldsFrom(members["errors"]); complete {
		delete(members, "errors")
	}
	if len(members) > 0 {
		p.Extensions = members
	}
	return p
}

// take removes and returns a member if it is a T.
func take[T any](members map[string]any, name string) T {
	value, ok := members[name].(T)
	if ok {
		delete(members, name)
	}
	return value
}

func integer(value any) (int, bool) {
	number, _ := value.(json.Number)
	f, err := number.Float64()
	if err != nil || f != math.Trunc(f) || math.Abs(f) > math.MaxInt32 {
		return 0, false
	}
	return int(f), true
}

// fieldsFrom reads either of our forms of errors, and returns nil for anyone else's.
// It also reports whether the fields have all that value has.
func fieldsFrom(value any) (fields []errcode.FieldError, complete bool) {
	byField, _ := value.(map[string]any)
	for _, field := range sortedKeys(nil, byField) {
		message, ok := byField[field].(string)
		if !ok {
			return nil, false
		}
		fields = append(fields, errcode.FieldError{Field: field, Message: message})
	}
	list, _ := value.([]any)
	unread := 0
	for _, item := range list {
		members, _ := item.(map[string]any)
		if _, ok := members["field"].(string); !ok {
			return nil, false
		}
		members = maps.Clone(members)
		fields = append(fields, errcode.FieldError{
			Field:      take[string](members, "field"),
			Message:    take[string](members, "message"),
			Code:       take[string](members, "code"),
			MessageKey: take[string](members, "message_key"),
			Params:     take[map[string]any](members, "params"),
			HelpURL:    take[string](members, "help_url"),
			Value:      members["value"],
		})
		delete(members, "value")
		unread += len(members)
	}
	return fields, fields != nil && unread == 0
}
