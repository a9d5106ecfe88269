package defaultcovers

import "example.com/cases/unmappedcode/whole/codes"

func Status(code codes.ErrorCode) int {
	switch code {
	case codes.NotFound:
		return 404
	case codes.Conflict:
		return 409
	default:
		return 500
	}
}
