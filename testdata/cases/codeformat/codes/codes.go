package codes

type ErrorCode string

const (
	OrderNotFound ErrorCode = "ORDER_NOT_FOUND"
	OrderMissing  ErrorCode = "ORDER_NOT_FOUND" // want "codeformat"
	OrderLate     ErrorCode = "orderLate"       // want "codeformat"
	Vague         ErrorCode = "ERROR"           // want "codeformat"
)

type Error struct{ Code ErrorCode }

func (e Error) Error() string { return string(e.Code) }

func Named() error { return Error{Code: OrderNotFound} }

func Literal() error {
	return Error{Code: "ORDER_CLOSED"} // want "codeformat"
}
