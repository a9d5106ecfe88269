// Package returns repeats a value that is declared two imports away.
package returns

import (
	"example.com/cases/codeformat/across/checkout"
	"example.com/cases/codeformat/across/fault"
)

const NoOrder fault.ErrorCode = "ORDER_NOT_FOUND" // want "codeformat"

var run = checkout.Run
