// Package errcode gives domain errors a stable code and a message that is safe
// to show. It knows nothing of HTTP, so domain packages may import it.
//
//	const NotFound errcode.ErrorCode = "ORDER_NOT_FOUND"
//
//	return errcode.New(NotFound, "Order {orderId} does not exist.", "orderId", id)
//
// Package problem turns these errors into responses.
package errcode

import (
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/runtime/internal/limit"
	"github.com/problemlint/problemlint/runtime/internal/placeholder"
)

// An ErrorCode names one kind of failure, in upper snake case. Clients depend
// on it, so declare it as a constant and do not change its value.
//
// A code is an error itself, so that errors.Is(err, order.NotFound) finds it.
type ErrorCode string

// Error returns the code.
func (c ErrorCode) Error() string { return string(c) }

// An Error is a failure with a code. Everything in it but Cause is public.
type Error struct {
	Code ErrorCode
	// Message explains this occurrence. Each {name} in it stands for Args[name].
	Message string
	// Args are the facts of this occurrence. No more of one is sent than encoding/json
	// shows, and one that is or holds an error is left out.
	Args map[string]any
	// Fields lists the parts of the input that were rejected.
	Fields []FieldError
	// Cause is logged and never sent.
	Cause error
}

// New returns an [*Error] with a public message. As in log/slog, args alternate
// between names and values, and a value with no name is kept under "!BADKEY".
//
// The message is not a format: write "Order {id}" with "id", id, and not "Order %d".
func New(code ErrorCode, message string, args ...any) error {
	return Wrap(nil, code, message, args...)
}

// Wrap is like [New], and records a private cause. The client sees only code, even if
// the cause has a code of its own.
//
// The result is an error even if cause is nil, so call Wrap only after a failure.
func Wrap(cause error, code ErrorCode, message string, args ...any) error {
	return &Error{Code: code, Message: message, Args: named(args), Cause: cause}
}

// Error returns the code, the message and the cause. It is meant for logs.
func (e *Error) Error() string {
	var text strings.Builder
	text.WriteString(string(e.Code))
	if e.Message != "" {
		text.WriteString(": " + placeholder.Fill(e.Message, e.Args))
	}
	for i, f := range e.Fields {
		if i == limit.Fields {
			text.WriteString(" [and " + strconv.Itoa(len(e.Fields)-i) + " more]")
			break
		}
		text.WriteString(" [" + f.Field + ": " + placeholder.Fill(f.Message, f.Params) + "]")
	}
	if e.Cause != nil {
		text.WriteString(": " + limit.ErrorText(e.Cause))
	}
	return text.String()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// Is reports whether target is e's code.
func (e *Error) Is(target error) bool {
	code, ok := target.(ErrorCode)
	return ok && code == e.Code
}

func named(args []any) map[string]any {
	if len(args) == 0 {
		return nil
	}
	byName := make(map[string]any, (len(args)+1)/2)
	for len(args) > 0 {
		if name, ok := args[0].(string); ok && len(args) > 1 {
			byName[name], args = args[1], args[2:]
		} else {
			byName["!BADKEY"], args = args[0], args[1:]
		}
	}
	return byName
}
