package main

import (
	"fmt"
	"os"
)

// ErrorCode tells clients what went wrong.
type ErrorCode string

// The service's error codes.
const (
	OrderNotFound ErrorCode = "ORDER_NOT_FOUND"
	OrderNotPaid  ErrorCode = "ORDER_NOT_PAID"
	OrderShipped  ErrorCode = "ORDER_SHIPPED"
)

type orderError struct {
	Code    ErrorCode
	Message string
}

func (e *orderError) Error() string { return e.Message }

type order struct {
	ID      string `json:"id"`
	Owner   string `json:"owner"`
	Paid    bool   `json:"paid"`
	Shipped bool   `json:"shipped"`
}

type store map[string]order

func (s store) find(id string) (order, error) {
	o, ok := s[id]
	if !ok {
		return order{}, &orderError{OrderNotFound, "There is no such order."}
	}
	return o, nil
}

func (s store) refund(id string) error {
	o, err := s.find(id)
	switch {
	case err != nil:
		return err
	case !o.Paid:
		return &orderError{OrderNotPaid, "The order has not been paid."}
	case o.Shipped:
		return &orderError{OrderShipped, "The order has already been shipped."}
	}
	return nil
}

func (s store) invoice(id string) ([]byte, error) {
	pdf, err := os.ReadFile("/var/lib/shop/invoices/" + s[id].ID + ".pdf")
	if err != nil {
		return nil, fmt.Errorf("read invoice: %w", err)
	}
	return pdf, nil
}
