package byproblem

import (
	"example.com/cases/rfc"
	"example.com/cases/unmappedcode/whole/codes"
)

func Problem(e *codes.Error) rfc.Problem {
	switch e.Code { // want "Throttled.*unmappedcode"
	case codes.NotFound:
		return rfc.Problem{Title: "Not Found", Status: 404}
	case codes.Conflict, codes.Denied:
		return rfc.Problem{Title: "Conflict", Status: 409}
	}
	return rfc.Problem{Title: "Internal Server Error", Status: 500}
}
