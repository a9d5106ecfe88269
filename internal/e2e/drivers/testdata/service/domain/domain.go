package domain

import "os"

type ErrorCode string

type Error struct {
	Code    ErrorCode
	Message string
}

func (e *Error) Error() string { return e.Message }

func Load() error {
	_, err := os.ReadFile("orders.db")
	return err
}
