// Package fault holds what package problem and the framework modules must agree
// on about errors: how far to look into one, and what a recovered panic is.
package fault

import (
	"fmt"
	"net/http"
	"runtime/debug"

	"github.com/problemlint/problemlint/runtime/errcode"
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

// A Reply is an error that a framework module has already turned into a problem.
type Reply struct {
	// Public decides the response.
	Public error
	// Original is what gets logged.
	Original error
}

func (r *Reply) Error() string { return r.Original.Error() }

// Unwrap returns the original error.
func (r *Reply) Unwrap() error { return r.Original }

// Visible calls match for err and what it wraps, in the order of errors.Is, until
// it returns true. It does not look at the cause of a coded error or a panic.
func Visible(err error, match func(error) bool) bool {
	for err != nil {
		if match(err) {
			return true
		}
		switch e := err.(type) { //nolint:errorlint // this is the walk itself
		case *errcode.Error, *Panic:
			return false
		case *Reply:
			err = e.Public
		case interface{ Unwrap() error }:
			err = e.Unwrap()
		case interface{ Unwrap() []error }:
			for _, branch := range e.Unwrap() {
				if Visible(branch, match) {
					return true
				}
			}
			return false
		default:
			return false
		}
	}
	return false
}

// Sole returns the coded error at the end of a chain of plain wrappers, or nil if err
// has another shape. Where it returns one, [Visible] finds nothing else with a code.
func Sole(err error) *errcode.Error {
	for {
		switch e := err.(type) { //nolint:errorlint // this is the walk itself
		case *errcode.Error:
			return e
		case *Panic, *Reply, interface{ As(any) bool }:
			return nil
		case interface{ Unwrap() error }:
			err = e.Unwrap()
		default:
			return nil
		}
	}
}

// As is errors.AsType over the [Visible] errors.
func As[T error](err error) (found T, ok bool) {
	ok = Visible(err, func(e error) (is bool) {
		found, is = Is[T](e)
		return is
	})
	return found, ok
}

// Is reports whether err itself is a T, or says through an As method that it is.
func Is[T error](err error) (found T, ok bool) {
	if found, ok = err.(T); ok { //nolint:errorlint // the caller unwraps
		return found, true
	}
	if custom, has := err.(interface{ As(any) bool }); has {
		target := new(T)
		ok = custom.As(target)
		return *target, ok
	}
	return found, false
}
