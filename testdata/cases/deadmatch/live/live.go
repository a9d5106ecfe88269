// Package live must stay silent: each test may match, or picks no status.
package live

import (
	"database/sql"
	"errors"
	"fmt"
	"log"
	"net/http"

	pkgerrors "github.com/pkg/errors"

	"example.com/cases/shop"
)

var (
	ErrLocked = errors.New("locked")
	ErrHeld   = fmt.Errorf("held: %w", ErrLocked)
	ErrBusy   = ErrLocked
)

type Step struct{ Err error }

func (*Step) Error() string   { return "a step failed" }
func (s *Step) Unwrap() error { return s.Err }

type Locker interface{ Lock() error }

var (
	locker Locker
	hook   func() error
)

func wrapped() error { return fmt.Errorf("lock: %w", ErrLocked) }
func cut() error     { return fmt.Errorf("lock: %v", ErrLocked) }
func root() error    { return pkgerrors.Cause(pkgerrors.Wrap(ErrLocked, "lock")) }

func either(a, b error) error {
	if a != nil {
		return a
	}
	return b
}

func failf(format string, args ...any) error { return fmt.Errorf(format, args...) }

func Exact(w http.ResponseWriter, r *http.Request) {
	switch {
	case either(wrapped(), ErrLocked) == ErrLocked,
		either(wrapped(), locker.Lock()) == ErrLocked,
		either(wrapped(), hook()) == ErrLocked,
		errors.Unwrap(wrapped()) == ErrLocked,
		either(wrapped(), ErrBusy) == ErrLocked,
		root() == ErrLocked,
		either(fmt.Errorf("save: %w", shop.Save()), shop.Save()) == sql.ErrNoRows:
		w.WriteHeader(409)
	}
}

func Chained(w http.ResponseWriter, r *http.Request) {
	switch {
	case errors.Is(either(cut(), wrapped()), ErrLocked),
		errors.Is(either(cut(), &Step{ErrLocked}), ErrLocked),
		errors.Is(either(cut(), fmt.Errorf("lock: %w", locker.Lock())), ErrLocked),
		errors.Is(either(cut(), ErrHeld), ErrLocked),
		errors.Is(failf("lock: %w", ErrLocked), ErrLocked):
		w.WriteHeader(409)
	}
}

func Redundant(w http.ResponseWriter, r *http.Request) {
	if err := wrapped(); err == ErrLocked || errors.Is(err, ErrLocked) {
		w.WriteHeader(409)
	}
}

func about(err error) *log.Logger { return log.New(log.Writer(), err.Error(), 0) }

func OnlyLogs(w http.ResponseWriter, r *http.Request) {
	if err := wrapped(); err != ErrLocked {
		about(err).Print("failed")
	}
	w.WriteHeader(500)
}

// StatusOf has callers in other packages.
func StatusOf(err error) int {
	if err == ErrLocked {
		return 409
	}
	return 500
}

func fail(w http.ResponseWriter, err error) {
	if err == ErrLocked {
		w.WriteHeader(409)
	}
}

func Mapped(w http.ResponseWriter, r *http.Request)  { w.WriteHeader(StatusOf(wrapped())) }
func Wrapped(w http.ResponseWriter, r *http.Request) { fail(w, wrapped()) }
func Bare(w http.ResponseWriter, r *http.Request)    { fail(w, ErrLocked) }
