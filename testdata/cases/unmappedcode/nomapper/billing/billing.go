package billing

type ErrorCode string

const (
	CardDeclined ErrorCode = "CARD_DECLINED"
	CardExpired  ErrorCode = "CARD_EXPIRED"
)

func (c ErrorCode) String() string {
	switch c {
	case CardDeclined:
		return "declined"
	case CardExpired:
		return "expired"
	}
	return "unknown"
}

type Error struct{ Code ErrorCode }

func (e *Error) Error() string { return e.Code.String() }

func Charge() error { return &Error{CardDeclined} }
