// Package central has one writeError that every handler calls.
package central

import (
	"errors"
	"net/http"
	"strings"

	"example.com/cases/codebranch/orders"
	"example.com/cases/shop"
)

func Get(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find(r.PathValue("id")); err == shop.ErrNotFound {
		w.WriteHeader(404)
	} else if err != nil {
		writeError(w, err)
	}
}

func Put(w http.ResponseWriter, r *http.Request) {
	if err := shop.Reserve(1); err != nil {
		writeError(w, err)
	}
}

func Delete(w http.ResponseWriter, r *http.Request) {
	if err := shop.Cancel(new(shop.Order)); err != nil {
		writeError(w, err)
	}
}

func writeError(w http.ResponseWriter, err error) {
	var base *orders.Error
	var stock *shop.StockError
	switch {
	case err == shop.ErrShipped: // want "codebranch"
		w.WriteHeader(409)
	case errors.Is(err, shop.ErrNotFound): // want "codebranch"
		w.WriteHeader(404)
	case errors.As(err, &stock): // want "codebranch"
		w.WriteHeader(409)
	case err.Error() == "card declined": // want "codebranch"
		w.WriteHeader(402)
	case strings.Contains(strings.ToLower(err.Error()), "duplicate key"): // want "codebranch"
		w.WriteHeader(409)
	case errors.As(err, &base):
		writeCoded(w, base)
	default:
		w.WriteHeader(500)
	}
}

// writeCoded is handed the writer, so it is part of the global handler.
func writeCoded(w http.ResponseWriter, e *orders.Error) {
	switch e.Code {
	case orders.NotFound: // want "codebranch"
		w.WriteHeader(404)
	case orders.Shipped, orders.Unpaid: // want "codebranch"
		w.WriteHeader(409)
	default:
		w.WriteHeader(400)
	}
}
