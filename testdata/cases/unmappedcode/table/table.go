package table

import (
	"net/http"

	"example.com/cases/unmappedcode/table/codes"
)

func Status(code codes.ErrorCode) int {
	switch code { // want "Denied.*unmappedcode"
	case codes.NotFound:
		return http.StatusNotFound
	case codes.Conflict:
		return http.StatusConflict
	default:
		return http.StatusInternalServerError
	}
}
