package pattern

type ErrorCode string

const (
	NotFound ErrorCode = "order-not-found"
	Shipped  ErrorCode = "ORDER_SHIPPED" // want "codeformat"
)
