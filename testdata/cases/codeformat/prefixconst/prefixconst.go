// Package prefixconst builds its codes from a prefix, which is no code.
package prefixconst

type ErrorCode string

const (
	prefix            = "ORDER_"
	Missing ErrorCode = prefix + "NOT_FOUND"
	Paid    ErrorCode = prefix + "PAID"
)

type E struct{ Code ErrorCode }

func (e *E) Error() string { return string(e.Code) }
