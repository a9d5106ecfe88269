// Package selfcheck asks the client's data for errors, by methods whose names say nothing.
package selfcheck

import (
	"context"
	"encoding/json"
	"net/http"

	"github.com/gofiber/fiber/v2"
)

type form interface {
	Faults() error
	Apply(context.Context) error
}

func read[T form](r *http.Request) (T, error) {
	var v T
	if err := json.NewDecoder(r.Body).Decode(&v); err != nil {
		return v, err
	}
	return v, v.Faults()
}

func Handle[T form](w http.ResponseWriter, r *http.Request) {
	v, err := read[T](r)
	if err != nil {
		http.Error(w, err.Error(), 400)
		return
	}
	if err := v.Apply(r.Context()); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}
}

func Page(c *fiber.Ctx) error {
	if _, err := c.Context().QueryArgs().GetUint("page"); err != nil {
		return fiber.NewError(400, err.Error())
	}
	return nil
}
