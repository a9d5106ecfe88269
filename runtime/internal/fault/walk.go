package fault

import (
	"errors"
	"reflect"
	"slices"

	"github.com/problemlint/problemlint/runtime/errcode"
)

// inside returns what err wraps, several errors or one, but for private causes.
func inside(err error) (joined []error, only error) {
	switch e := err.(type) { //nolint:errorlint // this is the walk itself
	case *errcode.Error, *Panic:
		return nil, nil
	case *Caused:
		return nil, e.Public
	case *Reply:
		return nil, e.Public
	case interface{ Unwrap() error }:
		return nil, e.Unwrap()
	case interface{ Unwrap() []error }:
		return e.Unwrap(), nil
	}
	return nil, nil
}

// Visible calls match for err and what it wraps, in the order of errors.Is, until
// it returns true. It does not look at a private cause, such as a coded error's.
func Visible(err error, match func(error) bool) bool { return visibleAbove(err, nil, match) }

// visibleAbove is [Visible], and takes what floor wraps for private too.
func visibleAbove(err, floor error, match func(error) bool) bool {
	var joined []error
	for ; err != nil; joined, err = inside(err) {
		if match(err) {
			return true
		}
		if same(err, floor) {
			return false
		}
	}
	return slices.ContainsFunc(joined, func(branch error) bool { return visibleAbove(branch, floor, match) })
}

// Branches returns the errors that are joined in err, at any depth above floor, which
// may be nil. It returns none if err has no join.
func Branches(err, floor error) []error { return appendBranches(nil, err, floor) }

func appendBranches(branches []error, err, floor error) []error {
	var joined []error
	for err != nil && !same(err, floor) {
		joined, err = inside(err)
	}
	for _, branch := range joined {
		before := len(branches)
		if branches = appendBranches(branches, branch, floor); len(branches) == before && branch != nil {
			branches = append(branches, branch)
		}
	}
	return branches
}

// Repeats reports whether err is earlier, perhaps wrapped, with no other error joined to it.
func Repeats(err, earlier error) bool {
	defer func() { _ = recover() }() // a nil pointer's Unwrap may panic
	for ; err != nil; err = errors.Unwrap(err) {
		if same(err, earlier) {
			return true
		}
		if joined, _ := inside(err); len(joined) > 0 {
			return !slices.ContainsFunc(joined, func(branch error) bool { return !Repeats(branch, earlier) })
		}
	}
	return false
}

func same(err, other error) bool {
	return other != nil && reflect.ValueOf(other).Comparable() && err == other //nolint:errorlint // the callers unwrap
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

// Matches reports whether err itself is target, or says through an Is method that it is.
func Matches(err, target error) bool {
	custom, ok := err.(interface{ Is(error) bool })
	return same(err, target) || ok && custom.Is(target)
}

// Seal returns err in a form in which no mapper, even one that calls errors.Is,
// finds the cause of floor, which is err or an error in it.
func Seal(err, floor error) error {
	if joined, only := inside(floor); only == nil && joined == nil {
		return err
	}
	return &sealed{err, floor}
}

type sealed struct {
	error
	floor error
}

func (s *sealed) Is(target error) bool {
	return visibleAbove(s.error, s.floor, func(e error) bool { return Matches(e, target) })
}

func (s *sealed) As(target any) bool {
	slot := reflect.ValueOf(target).Elem()
	return visibleAbove(s.error, s.floor, func(e error) bool {
		if reflect.TypeOf(e).AssignableTo(slot.Type()) {
			slot.Set(reflect.ValueOf(e))
			return true
		}
		custom, ok := e.(interface{ As(any) bool })
		return ok && custom.As(target)
	})
}
