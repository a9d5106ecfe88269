// Package narrowed makes closures where an error is known to be a harmless one.
package narrowed

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"example.com/cases/shop"
)

var once func(func())

func Sentinel(w http.ResponseWriter, r *http.Request) {
	_, err := shop.Find("1")
	if err == shop.ErrNotFound {
		once(func() { http.Error(w, err.Error(), 404) })
	} else if err != nil {
		once(func() {
			http.Error(w, err.Error(), 500) // want "rawerror"
		})
	}
}

func Responder(err error) http.HandlerFunc {
	var stock *shop.StockError
	var syntax *json.SyntaxError
	switch {
	case errors.As(err, &stock):
		return func(w http.ResponseWriter, r *http.Request) { http.Error(w, stock.Error(), 409) }
	case errors.As(err, &syntax):
		return func(w http.ResponseWriter, r *http.Request) { http.Error(w, err.Error(), 400) }
	}
	switch err := err.(type) {
	case *shop.StockError:
		return func(w http.ResponseWriter, r *http.Request) { http.Error(w, err.Error(), 409) }
	}
	return func(w http.ResponseWriter, r *http.Request) {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}

func Input(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		once(func() { http.Error(w, err.Error(), 400) })
	}
}

func AssignedLater(w http.ResponseWriter, r *http.Request) {
	err := r.ParseForm()
	defer func() {
		http.Error(w, err.Error(), 400) // want "rawerror"
	}()
	err = shop.Save()
}

func CalledAtOnce(w http.ResponseWriter, r *http.Request) {
	if _, err := shop.Find("1"); err == shop.ErrNotFound {
		func() { http.Error(w, err.Error(), 404) }()
	}
}

func KnownNil(r *http.Request) http.HandlerFunc {
	err := shop.Save()
	if err != nil {
		return nil
	}
	if r.Method == http.MethodPut {
		return func(w http.ResponseWriter, r *http.Request) { json.NewEncoder(w).Encode(fmt.Sprint(err)) }
	}
	err = shop.Save()
	return func(w http.ResponseWriter, r *http.Request) { println(err) }
}
