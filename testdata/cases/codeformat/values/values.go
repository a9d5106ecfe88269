package values

type ErrorCode string

const (
	None ErrorCode = ""

	Plain     ErrorCode = "ORDER_NOT_FOUND"
	Digits    ErrorCode = "OAUTH2_EXPIRED"
	Hierarchy ErrorCode = "ORDER.PAYMENT.CARD_DECLINED"

	Lower    ErrorCode = "order_late"  // want "codeformat"
	Kebab    ErrorCode = "ORDER-LATE"  // want "codeformat"
	Spaced   ErrorCode = "ORDER LATE"  // want "codeformat"
	EmptyDot ErrorCode = "ORDER..LATE" // want "codeformat"

	Computed ErrorCode = "ORDER_" + "NOT_FOUND" // want "codeformat"
)

type ErrCode int

const (
	Timeout ErrCode = iota + 1000
	Quota
	Gone ErrCode = 1001 // want "codeformat"
)

type CountryCode string

const (
	France  CountryCode = "fr"
	Corsica CountryCode = "fr"
)

func Home() CountryCode { return "jp" }
