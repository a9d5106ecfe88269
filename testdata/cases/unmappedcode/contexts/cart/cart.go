package cart

import "example.com/cases/unmappedcode/contexts/fault"

const (
	Empty  fault.ErrorCode = "CART_EMPTY"
	Locked fault.ErrorCode = "CART_LOCKED"
)

var Errors = fault.Table{Empty: 422, Locked: 423}
