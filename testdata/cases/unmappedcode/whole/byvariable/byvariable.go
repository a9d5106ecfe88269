package byvariable

import (
	"errors"

	"example.com/cases/unmappedcode/whole/codes"
)

func Status(err error) (status int) {
	if e, ok := errors.AsType[*codes.Error](err); ok {
		switch e.Code { // want "Denied.*unmappedcode"
		case codes.NotFound:
			status = 404
		case codes.Conflict:
			status = 409
		case codes.Throttled:
			status = 429
		default:
			panic("unknown code")
		}
	}
	return status
}
