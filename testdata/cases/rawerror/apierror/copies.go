package apierror

import (
	"example.com/cases/rawerror/apierror/apierr"
	"example.com/cases/rfc"
	"example.com/cases/shop"
)

func Literal() error {
	if err := shop.Save(); err != nil {
		return &apierr.Error{Status: 500, Message: err.Error()} // want "rawerror"
	}
	return nil
}

func Assigned() error {
	if err := shop.Save(); err != nil {
		e := apierr.Internal("save failed")
		e.Message = err.Error() // want "rawerror"
		return e
	}
	return nil
}

func PrivateCause() error {
	if err := shop.Save(); err != nil {
		return &apierr.Error{Status: 500, Message: "save failed", Cause: err}
	}
	return nil
}

func InProblem() *rfc.Problem {
	if err := shop.Save(); err != nil {
		return &rfc.Problem{Status: 500, Detail: err.Error()} // want "rawerror"
	}
	return nil
}

func from(err error) *apierr.Error {
	return &apierr.Error{Status: 500, Message: err.Error()} // want "rawerror"
}

func ThroughConverter() error {
	if err := shop.Save(); err != nil {
		return from(err)
	}
	return nil
}

func transaction(work func() error) error { return work() }

func InTransaction() error {
	return transaction(func() error {
		if err := shop.Save(); err != nil {
			return apierr.Internal("save failed: %v", err) // want "rawerror"
		}
		return nil
	})
}

type ErrorCode string

const CodeStorage ErrorCode = "STORAGE_FAILED"

type CodedError struct {
	Code    ErrorCode
	Message string
	cause   error
}

func (e *CodedError) Error() string { return e.Message }

func Coded() error {
	if err := shop.Save(); err != nil {
		return &CodedError{Code: CodeStorage, Message: err.Error()} // want "rawerror"
	}
	if err := shop.Save(); err != nil {
		return &CodedError{Code: CodeStorage, Message: "save failed", cause: err}
	}
	return nil
}

// JobError has no status and no code, so it is not made to be sent.
type JobError struct{ Message string }

func (e *JobError) Error() string { return e.Message }

func Job() error {
	if err := shop.Save(); err != nil {
		return &JobError{Message: err.Error()}
	}
	return nil
}

type base struct {
	Status  int
	Message string
	Trace   error
}

func (b *base) Error() string { return b.Message }

type Conflict struct{ *base }

func newBase(status int, cause error) *base { return &base{status, "conflict", cause} }

// The cause stays a cause, however many errors embed the one that holds it.
func Embedded() error {
	if err := shop.Save(); err != nil {
		return &Conflict{newBase(409, err)}
	}
	return nil
}
