package orders

import "example.com/cases/codeformat/across/fault"

const (
	NotFound fault.ErrorCode = "ORDER_NOT_FOUND"
	Down     fault.ErrorCode = "SERVICE_UNAVAILABLE" // want "codeformat"
)

func Named() error { return fault.New(NotFound, "no such order") }

func Argument() error {
	return fault.New("ORDER_CLOSED", "closed") // want "codeformat"
}

func Conversion() error {
	return fault.New(fault.ErrorCode("ORDER_HELD"), "held") // want "codeformat"
}

func Assigned(e *fault.Error) {
	e.Code = "ORDER_LOST" // want "codeformat"
}

func FromUpstream(code string) error { return fault.New(fault.ErrorCode(code), "upstream failed") }

func HasCode(e *fault.Error) bool { return e.Code != "" }
