package sequence

type ErrorCode string

const (
	NoOrder     ErrorCode = "EXP-404-01"
	NoMember    ErrorCode = "EXP-404-02"
	Shipped     ErrorCode = "EXP-409-03"
	OtherStatus ErrorCode = "EXP-400-04" // want "codeformat"
	Named       ErrorCode = "ORDER_LATE" // want "codeformat"
)

var Statuses = map[ErrorCode]int{NoOrder: 404, NoMember: 404, Shipped: 409, OtherStatus: 422, Named: 409}
