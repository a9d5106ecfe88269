// Package domain is the core of a layered service whose parts meet through interfaces.
package domain

import (
	"context"
	"errors"
	"fmt"
	"net/mail"
)

type Member struct {
	Email string `json:"email"`
	// LastFailure is stored text, not an error of this request.
	LastFailure string `json:"lastFailure"`
}

type Members interface {
	Find(ctx context.Context, email string) (Member, error)
	Add(ctx context.Context, m Member) error
}

type Logger interface {
	Errorf(format string, args ...any)
}

func (m Member) Validate() error {
	var faults []error
	if m.Email == "" {
		faults = append(faults, errors.New("email is required"))
	}
	if _, err := mail.ParseAddress(m.Email); err != nil {
		faults = append(faults, fmt.Errorf("email: %w", err))
	}
	return errors.Join(faults...)
}
