// Package covered maps every code; its other switches and tables give no status.
package covered

import (
	"errors"
	"net/http"

	"example.com/cases/shop"
	"example.com/cases/unmappedcode/whole/codes"
)

func Status(code codes.ErrorCode) int {
	switch code {
	case codes.Missing:
		return http.StatusNotFound
	case codes.Conflict:
		fallthrough
	case codes.Denied, codes.Throttled:
		return http.StatusConflict
	}
	return http.StatusInternalServerError
}

func Retryable(code codes.ErrorCode) bool {
	switch code {
	case codes.Throttled, codes.Conflict:
		return true
	}
	return false
}

var Hints = map[codes.ErrorCode]string{codes.NotFound: "check the id", codes.Denied: "sign in"}

var ExitCodes = map[codes.ErrorCode]int{codes.NotFound: 2, codes.Denied: 77}

// Delete is an ordinary handler that treats one code in its own way.
func Delete(w http.ResponseWriter, r *http.Request) {
	if e, ok := errors.AsType[*codes.Error](shop.Save()); ok {
		switch e.Code {
		case codes.NotFound:
			w.WriteHeader(http.StatusNoContent)
		default:
			w.WriteHeader(Status(e.Code))
		}
	}
}
