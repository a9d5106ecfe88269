// Package examined sets domain errors aside with a predicate.
package examined

import (
	"errors"
	"net/http"

	"example.com/cases/shop"
)

func isMissing(err error) bool { return errors.Is(err, shop.ErrNotFound) }

func exists(id string) (bool, error) {
	_, err := shop.Find(id)
	if err != nil && !isMissing(err) {
		return false, err
	}
	return err == nil, nil
}

func Exists(w http.ResponseWriter, r *http.Request) {
	if _, err := exists(r.PathValue("id")); err != nil {
		w.WriteHeader(500)
	}
}
