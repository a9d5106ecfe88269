package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"strconv"

	"example.com/cases/shop"
)

type form struct{ Name string }

func (f form) validate() error {
	if f.Name == "" {
		return errors.New("name is required")
	}
	return nil
}

func page(r *http.Request) (int, error) {
	n, err := strconv.Atoi(r.URL.Query().Get("page"))
	if err != nil {
		return 0, fmt.Errorf("page: %w", err)
	}
	return n, nil
}

func Create(orders shop.Service) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var f form
		err := json.NewDecoder(r.Body).Decode(&f)
		if err != nil {
			http.Error(w, err.Error(), 400)
			return
		}
		if err = f.validate(); err != nil {
			http.Error(w, err.Error(), 422)
			return
		}
		if _, err = page(r); err != nil {
			http.Error(w, err.Error(), 400)
			return
		}
		if _, err = orders.Order(r.Context(), f.Name); err != nil {
			http.Error(w, err.Error(), 400) // want "rawerror"
			return
		}
		stored, _ := os.ReadFile("settings.json")
		if err = json.Unmarshal(stored, &f); err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		}
	}
}
