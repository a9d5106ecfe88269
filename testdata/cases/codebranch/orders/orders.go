// Package orders has a base error type with codes, and errors of its own.
package orders

type ErrorCode string

const (
	NotFound ErrorCode = "ORDER_NOT_FOUND"
	Shipped  ErrorCode = "ORDER_SHIPPED"
	Unpaid   ErrorCode = "ORDER_UNPAID"
)

type Error struct {
	Code    ErrorCode
	Message string
}

func (e *Error) Error() string { return e.Message }

type Coded interface {
	error
	ErrorCode() ErrorCode
}

type ValidationError struct{ Field string }

func (e *ValidationError) Error() string { return e.Field + " is invalid" }

var Statuses = map[ErrorCode]int{NotFound: 404, Shipped: 409, Unpaid: 402}
