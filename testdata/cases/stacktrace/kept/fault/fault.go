package fault

import "runtime/debug"

type Error struct {
	Message string
	Trace   string
}

func (e *Error) Error() string { return e.Message }

func New(message string) *Error { return &Error{Message: message, Trace: string(debug.Stack())} }
