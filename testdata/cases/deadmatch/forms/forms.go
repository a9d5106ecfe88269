// Package forms tests for errors in a form that they never have.
package forms

import (
	"database/sql"
	"errors"
	"fmt"
	"net/http"

	"example.com/cases/shop"
)

type lockedError struct{ by string }

func (e lockedError) Error() string { return "locked by " + e.by }

func lock(r *http.Request) error {
	if err := r.ParseForm(); err != nil {
		return err
	}
	return lockedError{r.FormValue("user")}
}

func Pointer(w http.ResponseWriter, r *http.Request) {
	if _, ok := errors.AsType[*lockedError](lock(r)); ok { // want "a pointer and a value are different types.*deadmatch"
		w.WriteHeader(http.StatusLocked)
	}
}

func Value(w http.ResponseWriter, r *http.Request) {
	if _, ok := errors.AsType[lockedError](lock(r)); ok {
		w.WriteHeader(http.StatusLocked)
	}
}

func count() error {
	var n int
	if err := shop.DB.QueryRow("select count(*) from orders").Scan(&n); err != nil {
		return fmt.Errorf("count: %w", err)
	}
	return nil
}

func NoRows(w http.ResponseWriter, r *http.Request) {
	if count() == sql.ErrNoRows { // want "only arrives wrapped.*deadmatch"
		http.NotFound(w, r)
	}
}
