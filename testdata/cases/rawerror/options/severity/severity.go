// Package severity asks for the high findings only. The others here are low.
package severity

import (
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"

	"example.com/cases/shop"
)

func emit(out io.Writer, order *shop.Order) error { return json.NewEncoder(out).Encode(order) }

func Show(w http.ResponseWriter, r *http.Request) {
	order, err := shop.Find(r.PathValue("id"))
	switch {
	case errors.Is(err, shop.ErrNotFound):
		http.Error(w, err.Error(), 404)
	case errors.Is(err, fs.ErrPermission):
		http.Error(w, err.Error(), 403) // want "rawerror"
	case errors.Is(err, shop.ErrShipped):
		http.Error(w, err.Error(), 500) // want "rawerror"
	case err != nil:
		http.Error(w, err.Error(), 400) // want "rawerror"
	default:
		if err := emit(os.Stdout, order); err != nil {
			http.Error(w, err.Error(), 500) // want "rawerror"
		} else if err := emit(w, order); err != nil {
			http.Error(w, err.Error(), 500)
		}
	}
}
