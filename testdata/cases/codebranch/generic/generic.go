// Package generic adapts typed handlers.
package generic

import (
	"encoding/json"
	"errors"
	"net/http"

	"example.com/cases/codebranch/orders"
	"example.com/cases/shop"
)

func Adapt[T any](h func(http.ResponseWriter, *http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		out, err := h(w, r)
		if err == nil {
			json.NewEncoder(w).Encode(out)
		} else if _, ok := errors.AsType[*shop.StockError](err); ok { // want "codebranch"
			w.WriteHeader(409)
		} else if coded, ok := err.(orders.Coded); ok && coded.ErrorCode() != orders.Unpaid { // want "codebranch"
			w.WriteHeader(400)
		} else {
			w.WriteHeader(500)
		}
	}
}
