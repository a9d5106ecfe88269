package shop

import (
	"context"
	"database/sql"
)

// DB is the shop's database.
var DB *sql.DB

// Save fails only with internal errors.
func Save() error {
	_, err := DB.Exec("update orders set shipped = true")
	return err
}

// Find fails with ErrNotFound or an internal error.
func Find(id string) (*Order, error) { return (&Store{DB}).Order(context.Background(), id) }

// Cancel fails only with ErrShipped.
func Cancel(o *Order) error { return o.Cancel() }

// Reserve fails with a *StockError or an internal error.
func Reserve(count int) error {
	if count > 3 {
		return &StockError{Left: 3}
	}
	return Save()
}
