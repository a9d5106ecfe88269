// Package validation tells the category of invalid input from single domain errors, without their names.
package validation

import (
	"errors"
	"fmt"
	"net/http"
)

var (
	ErrWorded  = errors.New("validation failed")
	ErrChecked = errors.New("bad input")
	ErrTaken   = errors.New("the name is taken")
	ErrClosed  = errors.New("the shop is closed")
)

type Order struct{ Name string }

func (o Order) Validate() error {
	switch o.Name {
	case "":
		return fmt.Errorf("%w: no name", ErrChecked)
	case "admin":
		return ErrTaken
	}
	return nil
}

type Rejection struct{ Message string }

func (r Rejection) Error() string { return r.Message }

type Absence struct{ Message string }

func (a Absence) Error() string { return a.Message }

type Form struct {
	Fields map[string]string `json:"fields"`
}

func (Form) Error() string { return "bad form" }

type SessionInvalidated struct{ ID int }

func (SessionInvalidated) Error() string { return "signed out" }

func WriteError(w http.ResponseWriter, err error) {
	switch {
	case errors.Is(err, ErrWorded), errors.Is(err, ErrChecked):
		w.WriteHeader(400)
	case errors.As(err, new(Rejection)), errors.As(err, new(Form)):
		w.WriteHeader(422)
	case errors.Is(err, ErrTaken): // want "ErrTaken.*codebranch"
		w.WriteHeader(409)
	case errors.Is(err, ErrClosed): // want "ErrClosed.*codebranch"
		w.WriteHeader(400)
	case errors.As(err, new(Absence)): // want "Absence.*codebranch"
		w.WriteHeader(404)
	case errors.As(err, new(SessionInvalidated)): // want "SessionInvalidated.*codebranch"
		w.WriteHeader(400)
	}
}
