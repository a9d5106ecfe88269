package stock

import "example.com/cases/unmappedcode/contexts/fault"

const (
	SoldOut fault.ErrorCode = "STOCK_SOLD_OUT"
	Retired fault.ErrorCode = "STOCK_RETIRED"
)

var Errors = fault.Table{SoldOut: 409, Retired: 410}
