package byarray

import "example.com/cases/unmappedcode/whole/codes"

var statuses = [...]int{ // want "Conflict.*unmappedcode"
	codes.NotFound:  404,
	codes.Denied:    403,
	codes.Throttled: 429,
}

func Status(code codes.ErrorCode) int { return statuses[code] }
