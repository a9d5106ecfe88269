// Package calls answers for calls that are, or are not, known to return a domain error.
package calls

import (
	"database/sql"
	"errors"
	"fmt"
	"log"
	"net/http"

	"example.com/cases/shop"
	"example.com/httpkit"
)

func Type(w http.ResponseWriter, r *http.Request) {
	if shop.Reserve(4) != nil {
		w.WriteHeader(http.StatusInternalServerError) // want "blanket500"
	}
}

func checkout(id string) (err error) {
	if _, err = shop.Find(id); err != nil {
		err = fmt.Errorf("checkout: %w", err)
	}
	return
}

func Wrapped(w http.ResponseWriter, r *http.Request) {
	if err := checkout(r.PathValue("id")); err != nil {
		log.Print(err)
		httpkit.Problem(w, 500, "internal error") // want "blanket500"
	}
}

func ToldApartByType(w http.ResponseWriter, r *http.Request) {
	err := shop.Reserve(4)
	if _, ok := errors.AsType[*shop.StockError](err); ok {
		w.WriteHeader(409)
	} else if err != nil {
		w.WriteHeader(500)
	}
}

func ToldApartBySwitch(w http.ResponseWriter, r *http.Request) {
	switch shop.Cancel(new(shop.Order)) {
	case nil:
	case shop.ErrShipped:
		w.WriteHeader(409)
	default:
		w.WriteHeader(500)
	}
}

func statusOf(err error) int {
	if errors.Is(err, shop.ErrNotFound) {
		return 404
	}
	return 500
}

func Mapped(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); err != nil {
		w.WriteHeader(statusOf(err))
	}
}

func isMissing(err error) bool { return errors.Is(err, shop.ErrNotFound) }

func ToldApartByAPredicate(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); isMissing(err) {
		w.WriteHeader(404)
	} else if err != nil {
		w.WriteHeader(500)
	}
}

func AnotherStatus(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); err != nil {
		w.WriteHeader(404)
	}
}

func Unknown(orders shop.Service) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if _, err := orders.Order(r.Context(), "1"); err != nil {
			w.WriteHeader(500)
		}
	}
}

func ForAnotherCall(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); err != nil {
		w.WriteHeader(404)
		return
	}
	if shop.Save() != nil {
		w.WriteHeader(500)
	}
}

func count() error { return sql.ErrNoRows }

func LibrarySentinel(w http.ResponseWriter, r *http.Request) {
	if count() != nil {
		w.WriteHeader(500)
	}
}

func findOrCreate(id string) error {
	_, err := shop.Find(id)
	if errors.Is(err, shop.ErrNotFound) {
		return shop.Save()
	}
	return err
}

func HandledBelow(w http.ResponseWriter, r *http.Request) {
	if findOrCreate("1") != nil {
		w.WriteHeader(500)
	}
}
