// Package leftover tells some errors apart. Only those that can still reach the 500 are named.
package leftover

import (
	"errors"
	"fmt"
	"net/http"

	"example.com/cases/blanket500/leftover/status"
	"example.com/cases/shop"
)

func cancel(id string) error {
	order, err := shop.Find(id)
	if err != nil {
		return err
	}
	return order.Cancel()
}

func Nested(w http.ResponseWriter, r *http.Request) {
	if err := cancel(r.Method); err != nil {
		if errors.Is(err, shop.ErrNotFound) {
			w.WriteHeader(404)
			return
		}
		w.WriteHeader(500) // want "still answers shop.ErrShipped;"
	}
}

func Complete(w http.ResponseWriter, r *http.Request) {
	switch err := cancel(r.Method); {
	case err == nil:
	case errors.Is(err, shop.ErrNotFound), err == shop.ErrShipped:
		w.WriteHeader(409)
	default:
		w.WriteHeader(500)
	}
}

func Mapped(w http.ResponseWriter, r *http.Request) {
	if err := cancel(r.Method); err != nil {
		w.WriteHeader(status.Of(err)) // want "still answers shop.ErrShipped;"
	}
}

func Refused(w http.ResponseWriter, r *http.Request) {
	if err := cancel(r.Method); err != nil {
		w.WriteHeader(status.OrRefusal(err))
	}
}

var ErrNoLine = fmt.Errorf("line: %w", shop.ErrNotFound)

type NoItemError struct{}

func (NoItemError) Error() string        { return "no item" }
func (NoItemError) Is(target error) bool { return target == shop.ErrNotFound }

func line(id string) error {
	if id == "" {
		return NoItemError{}
	}
	return ErrNoLine
}

func Chained(w http.ResponseWriter, r *http.Request) {
	if err := line(r.Method); err != nil {
		w.WriteHeader(status.Of(err))
	}
}

func Joined(w http.ResponseWriter, r *http.Request) {
	if err := fmt.Errorf("%w: %w", shop.ErrNotFound, shop.ErrShipped); err != nil {
		w.WriteHeader(status.Of(err))
	}
}
