package options

import (
	"errors"

	"example.com/cases/shop"
)

type Reply struct{ Status int }

// Fail is a global handler only because the configuration says so.
func Fail(r *Reply, err error) {
	if errors.Is(err, shop.ErrNotFound) { // want "codebranch"
		r.Status = 404
	}
}

func Refuse(r *Reply, err error) {
	if errors.Is(err, shop.ErrShipped) {
		r.Status = 409
	}
}
