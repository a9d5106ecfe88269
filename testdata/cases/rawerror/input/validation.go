package input

import (
	"errors"
	"fmt"
	"net/http"

	"example.com/cases/shop"
)

func checkName(name string) error {
	if len(name) > 64 {
		return fmt.Errorf("name %q is longer than %d bytes", name, 64)
	}
	return nil
}

var errReserved = errors.New("name is reserved")

func checkReserved(name string) error {
	if name == "admin" {
		return errReserved
	}
	return nil
}

func checkStock(name string) error {
	if name == "piano" {
		return &shop.StockError{}
	}
	return nil
}

func checkStored(name string) error {
	if _, err := shop.Find(name); err != nil {
		return fmt.Errorf("name cannot be used: %v", err)
	}
	return nil
}

var (
	orders = map[string]*shop.Order{"1": {ID: "1"}}
	kinds  = map[string]bool{"book": true}
)

func lookUp(id string) (*shop.Order, error) {
	if order, ok := orders[id]; ok {
		return order, nil
	}
	return nil, shop.ErrNotFound
}

func checkKind(kind string) error {
	if !kinds[kind] {
		return errReserved
	}
	return nil
}

func Validation(w http.ResponseWriter, r *http.Request) {
	name := r.FormValue("name")
	if err := checkName(name); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	} else if err := errors.Join(checkName(name), checkName(r.FormValue("nick"))); err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
	} else if err := checkName(name); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError) // want "rawerror"
	} else if err := checkReserved(name); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	} else if err := checkReserved(name); err != nil {
		http.Error(w, err.Error(), http.StatusConflict) // want "rawerror"
	} else if _, err := lookUp(name); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "rawerror"
	} else if err := checkKind(name); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
	} else if err := checkStock(name); err != nil {
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
	} else if err := checkStored(name); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest) // want "rawerror"
	}
}
