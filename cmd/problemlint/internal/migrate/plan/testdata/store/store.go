package store

import (
	"errors"
	"fmt"
	"os"
)

var (
	ErrNotFound = errors.New("no such order")
	ErrConflict = errors.New("the order has changed")
	ErrLocked   = errors.New("the order is locked")
	ErrGone     = errors.New("the order was deleted")
	ErrUnpaid   = errors.New("the order is unpaid")
	ErrTooLarge = errors.New("the order is too large")
)

type Orders interface{ Save(id string) error }

func Load(id string) ([]byte, error) {
	if id == "" {
		return nil, fmt.Errorf("loading from /var/orders: %w", ErrNotFound)
	}
	return os.ReadFile(id)
}

func Delete(id string) error { return os.Remove(id) }
