// Package oneline singles out two errors in one branch.
package oneline

import (
	"errors"
	"net/http"

	"example.com/cases/shop"
)

func WriteError(w http.ResponseWriter, err error) {
	switch {
	case errors.Is(err, shop.ErrNotFound), errors.Is(err, shop.ErrShipped): // want "codebranch"
		w.WriteHeader(409)
	default:
		w.WriteHeader(500)
	}
}
