// Package store cuts its own sentinel out of the chain, beside a driver's error that cannot be that sentinel.
package store

import (
	"database/sql"
	"errors"
	"fmt"
	"net/http"
)

var ErrGone = errors.New("gone")

var (
	db    *sql.DB
	cache interface{ Get(id string) error }
)

func find(id string) error {
	err := db.QueryRow("select 1", id).Scan(new(int))
	if err == sql.ErrNoRows {
		return fmt.Errorf("find %s: %v", id, ErrGone)
	} else if err != nil {
		return fmt.Errorf("find: %w", err)
	}
	return nil
}

func Show(w http.ResponseWriter, r *http.Request) {
	if errors.Is(find("1"), ErrGone) { // want "only its text arrives.*deadmatch"
		w.WriteHeader(404)
	}
}

// Behind the interface the sentinel may be wrapped as it should be.
func findCached(id string) error {
	if err := cache.Get(id); err != nil {
		return fmt.Errorf("cache: %w", err)
	}
	return find(id)
}

func ShowCached(w http.ResponseWriter, r *http.Request) {
	if errors.Is(findCached("1"), ErrGone) {
		w.WriteHeader(404)
	}
}
