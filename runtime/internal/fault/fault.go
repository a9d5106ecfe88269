// Package fault holds what package problem and the framework modules must agree
// on about errors: how far to look into one, and what a recovered panic is.
package fault

import (
	"fmt"
	"net/http"
	"runtime/debug"

	"github.com/problemlint/problemlint/runtime/internal/limit"
)

// A Panic is a recovered panic.
type Panic struct {
	Value any
	Stack []byte
}

// Recovered turns the result of recover into an error. It must be called while
// the panicking stack is still there. It re-panics with [http.ErrAbortHandler].
func Recovered(value any) error {
	if value == http.ErrAbortHandler { //nolint:errorlint // net/http compares by identity
		panic(value)
	}
	return &Panic{Value: value, Stack: debug.Stack()}
}

// Catch returns the error of serve, or its panic as by [Recovered].
func Catch(serve func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = Recovered(value)
		}
	}()
	return serve()
}

func (p *Panic) Error() string { return fmt.Sprint("panic: ", p.Value) }

// Unwrap returns the panic's value if that is an error.
func (p *Panic) Unwrap() error {
	err, _ := p.Value.(error)
	return err
}

// A Caused is a public error with a private cause.
type Caused struct{ Public, Cause error }

func (c *Caused) Error() string { return c.Public.Error() + ": " + Text(c.Cause) }

// Unwrap returns both errors.
func (c *Caused) Unwrap() []error { return []error{c.Public, c.Cause} }

// A Reply is what a framework module has made of an error.
type Reply struct {
	// Original is what gets logged.
	Original error
	// Own is the framework's own error in Original, if there is one. The service's
	// mappers are asked about it first, but not about its cause.
	Own error
	// Public decides the response otherwise.
	Public error
	// Status is the status that came with the error, or 0. It counts if Public has no mapper.
	Status int
	// Beside are the other errors of the request, which may raise the record's level.
	Beside []error
}

func (r *Reply) Error() string { return r.Original.Error() }

// Unwrap returns the original error.
func (r *Reply) Unwrap() error { return r.Original }

// Text is err.Error() for an error that may be a nil pointer.
func Text(err error) (text string) {
	defer func() {
		if recover() != nil {
			text = fmt.Sprintf("%T whose Error method panics", err)
		}
	}()
	return limit.ErrorText(err)
}
