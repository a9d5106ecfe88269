package bymap

import (
	"net/http"

	"example.com/cases/unmappedcode/whole/codes"
)

var Statuses = map[codes.ErrorCode]int{ // want "Denied.*Throttled.*unmappedcode"
	codes.NotFound: http.StatusNotFound,
	codes.Conflict: http.StatusConflict,
}
