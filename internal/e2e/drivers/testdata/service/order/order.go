package order

import "example.com/service/domain"

const (
	Missing domain.ErrorCode = "ORDER_MISSING"
	Shipped domain.ErrorCode = "ORDER_SHIPPED"
)
