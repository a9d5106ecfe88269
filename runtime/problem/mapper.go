package problem

import (
	"reflect"

	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/fault"
)

// A Mapper turns the errors that it knows into problems. It must be safe for
// concurrent use.
//
// [Table], [Prefix], [Sentinel] and [ErrorType] are ready-made. They see through
// wrapping and errors.Join, but not into the cause of an [errcode.Error], whose
// author has already chosen what the client is told.
type Mapper interface {
	// Supports reports whether Map can be called with err.
	Supports(err error) bool
	// Map returns the problem for err. lang is the service's language that suits the
	// request best; a mapper that leaves translation to [Messages] ignores it.
	Map(err error, lang language.Tag) Problem
}

// Sentinel returns a [Mapper] that answers target with code, which must be built
// in or defined by another mapper. The text of target is not sent.
func Sentinel(target error, code errcode.ErrorCode) Mapper { return &sentinelMapper{target, code} }

type sentinelMapper struct {
	target error
	code   errcode.ErrorCode
}

func (m *sentinelMapper) Supports(err error) bool {
	return fault.Visible(err, func(e error) bool { return fault.Matches(e, m.target) })
}

func (m *sentinelMapper) Map(error, language.Tag) Problem { return Problem{Code: m.code} }

func (m *sentinelMapper) register(r *registry) {
	if m.target == nil {
		r.fail("the sentinel for code %s is nil", m.code)
	}
	r.required = append(r.required, m.code)
}

// ErrorType returns a [Mapper] for errors of type T. The problem that convert
// returns needs only a Code, if a [Table] defines that code.
func ErrorType[T error](convert func(T) Problem) Mapper { return typeMapper[T](convert) }

type typeMapper[T error] func(T) Problem

func (typeMapper[T]) Supports(err error) bool {
	_, ok := fault.As[T](err)
	return ok
}

func (convert typeMapper[T]) Map(err error, _ language.Tag) Problem {
	typed, _ := fault.As[T](err)
	return convert(typed)
}

func (convert typeMapper[T]) register(r *registry) {
	if convert == nil {
		r.fail("the function for error type %v is nil", reflect.TypeFor[T]())
	}
}
