// Package billing is a domain package because of an element in the middle of its path.
package billing

type ErrorCode string

const (
	Declined ErrorCode = "CARD_DECLINED"
	Expired  ErrorCode = "CARD_EXPIRED"
)

func (c ErrorCode) HTTPStatus() int { // want "layering"
	switch c {
	case Declined:
		return 402
	case Expired:
		return 422
	}
	return 500
}

var Statuses = map[ErrorCode]int{Declined: 402, Expired: 422} // want "layering"

var Hints = map[ErrorCode]string{Declined: "try another card"}

func (c ErrorCode) Attempts() int {
	switch c {
	case Declined:
		return 3
	}
	return 0
}
