// Package order is the bounded context of orders.
package order

import (
	"sync"

	"github.com/problemlint/problemlint/runtime/errcode"
)

const (
	// NotFound means that no order has the given id.
	NotFound errcode.ErrorCode = "ORDER_NOT_FOUND"
	// AlreadyShipped means that the order has left the warehouse, and cannot be canceled.
	AlreadyShipped errcode.ErrorCode = "ORDER_ALREADY_SHIPPED"
)

// An Order is a member's purchase.
type Order struct {
	ID       int  `json:"id"`
	MemberID int  `json:"memberId"`
	Shipped  bool `json:"shipped"`
	Canceled bool `json:"canceled"`
}

// A Book keeps orders in memory.
type Book struct {
	mu     sync.Mutex
	orders map[int]Order
}

// NewBook returns a book that holds order 1, which has shipped, and order 2, which has not.
func NewBook() *Book {
	return &Book{orders: map[int]Order{1: {ID: 1, MemberID: 1, Shipped: true}, 2: {ID: 2, MemberID: 1}}}
}

// Find returns the order with the given id.
func (b *Book) Find(id int) (Order, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.find(id)
}

// Cancel cancels an order that has not shipped.
func (b *Book) Cancel(id int) (Order, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	o, err := b.find(id)
	if err != nil {
		return Order{}, err
	}
	if o.Shipped {
		return Order{}, errcode.New(AlreadyShipped, "Order {orderId} has already shipped.", "orderId", id)
	}
	o.Canceled = true
	b.orders[id] = o
	return o, nil
}

func (b *Book) find(id int) (Order, error) {
	o, ok := b.orders[id]
	if !ok {
		return Order{}, errcode.New(NotFound, "Order {orderId} does not exist.", "orderId", id)
	}
	return o, nil
}
