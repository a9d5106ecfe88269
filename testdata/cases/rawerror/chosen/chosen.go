// Package chosen tells text that the author chose from the rest of an error's chain.
package chosen

import (
	"errors"
	"fmt"
	"log"
	"net/http"

	"example.com/cases/shop"
)

func Constant(w http.ResponseWriter, r *http.Request) {
	err := errors.New("closed for maintenance")
	http.Error(w, err.Error(), 503)
}

func SentinelAsOperand(w http.ResponseWriter, r *http.Request) {
	fmt.Fprintf(w, "cannot cancel: %v", shop.ErrShipped)
}

func Replaced(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		log.Print(err)
		err = errors.New("could not save")
		http.Error(w, err.Error(), 500)
	}
}

func ValueSwitch(w http.ResponseWriter, r *http.Request) {
	switch _, err := shop.Find("1"); err {
	case nil:
	case shop.ErrNotFound:
		http.Error(w, err.Error(), 404)
	default:
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}

func EarlyExit(w http.ResponseWriter, r *http.Request) {
	_, err := shop.Find("1")
	if err != shop.ErrNotFound {
		fmt.Fprint(w, err) // want "rawerror"
		return
	}
	http.Error(w, err.Error(), 404)
}

func ComparedOnOnePathOnly(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); err == shop.ErrNotFound || r.Method == http.MethodHead {
		fmt.Fprint(w, err) // want "rawerror"
	}
}

func AsType(w http.ResponseWriter, r *http.Request) {
	err := shop.Reserve(4)
	if stock, ok := errors.AsType[*shop.StockError](err); ok {
		http.Error(w, stock.Error(), 409)
	}
}

func TypeSwitch(w http.ResponseWriter, r *http.Request) {
	switch err := shop.Reserve(4).(type) {
	case nil:
	case *shop.StockError:
		http.Error(w, err.Error(), 409)
	default:
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}

func Assertion(w http.ResponseWriter, r *http.Request) {
	if err, ok := shop.Reserve(4).(*shop.StockError); ok {
		fmt.Fprintf(w, "%v (%d)", err, err.Left)
	}
}
