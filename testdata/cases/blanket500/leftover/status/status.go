// Package status holds mappers for another package's handlers.
package status

import (
	"errors"

	"example.com/cases/shop"
)

func Of(err error) int {
	status := 500
	if errors.Is(err, shop.ErrNotFound) {
		status = 404
	}
	return status
}

func OrRefusal(err error) int {
	if errors.Is(err, shop.ErrNotFound) {
		return 500
	}
	return 400
}
