// Package shop is the domain that the services share.
package shop

import (
	"errors"
	"fmt"
	"sync"
)

type ErrorCode string

const (
	NotFound     ErrorCode = "NOT_FOUND"
	Locked       ErrorCode = "LOCKED"
	SoldOut      ErrorCode = "SOLD_OUT"
	Declined     ErrorCode = "DECLINED"
	Expired      ErrorCode = "EXPIRED"
	TooMany      ErrorCode = "TOO_MANY"
	Unauthorized ErrorCode = "UNAUTHORIZED"
	Forbidden    ErrorCode = "FORBIDDEN"
	Throttled    ErrorCode = "THROTTLED"
	Gone         ErrorCode = "GONE"
	Invalid      ErrorCode = "INVALID"
	Internal     ErrorCode = "INTERNAL"
)

type Error struct {
	Code ErrorCode
	Err  error
}

func (e *Error) Error() string { return string(e.Code) }
func (e *Error) Unwrap() error { return e.Err }

func New(code ErrorCode) error { return &Error{Code: code} }

var (
	ErrLocked = New(Locked)
	ErrGone   = errors.New("gone") // the global handler gives it a code
)

// A Case says how a request is to fail.
type Case int

type Store interface{ Find(Case) error }

type memory struct{}

func (memory) Find(c Case) error {
	if c == 1 {
		return New(NotFound)
	}
	return nil
}

type disk struct{ next Store }

func (d *disk) Find(c Case) error {
	if c == 2 {
		return fmt.Errorf("reading: %w", ErrLocked)
	}
	return d.next.Find(c)
}

type Service struct{ store Store }

func NewService() *Service { return &Service{store: &disk{next: memory{}}} }

func (s *Service) Get(c Case) error { return s.store.Find(c) }

// Upsert deals with one of the errors itself.
func (s *Service) Upsert(c Case) error {
	err := s.Get(c)
	if errors.Is(err, ErrLocked) {
		return nil
	}
	return err
}

// Warm only logs what goes wrong.
func (s *Service) Warm(c Case) error {
	if err := s.Get(c); err != nil {
		println(err.Error())
	}
	return nil
}

// Pay hides the code of its cause.
func (s *Service) Pay(c Case) error {
	if err := s.Get(c); err != nil {
		return &Error{Code: Declined, Err: err}
	}
	return nil
}

func (s *Service) Archive(c Case) error {
	if c == 1 {
		return fmt.Errorf("archiving: %w", ErrGone)
	}
	return nil
}

func transaction(work func() error) (err error) {
	var once sync.Once
	once.Do(func() { err = work() })
	return err
}

func (s *Service) Reserve(c Case) error {
	return transaction(func() error {
		if c == 1 {
			return New(SoldOut)
		}
		return nil
	})
}

func (s *Service) Renew(c Case) error {
	failed := make(chan error, 1)
	go func() {
		failed <- transaction(func() error {
			if c == 1 {
				return New(Expired)
			}
			return nil
		})
	}()
	return <-failed
}

type step struct {
	name string
	err  error
}

func (s step) Error() string { return s.name }
func (s step) Unwrap() error { return s.err }

// Count recurs, and wraps the error once more at each level.
func (s *Service) Count(c Case) error { return even(int(c)) }

func even(n int) error {
	if n <= 0 {
		return nil
	}
	if err := odd(n - 1); err != nil {
		return step{"even", err}
	}
	return nil
}

func odd(n int) error {
	if n == 4 {
		return New(TooMany)
	}
	return even(n - 1)
}

func Check(c, failing Case, code ErrorCode) error {
	if c == failing {
		return New(code)
	}
	return nil
}
