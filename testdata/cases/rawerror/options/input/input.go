package input

import (
	"encoding/json"
	"net/http"
	"strconv"

	"example.com/cases/shop"
)

func Create(w http.ResponseWriter, r *http.Request) {
	if err := json.NewDecoder(r.Body).Decode(new(shop.Order)); err != nil {
		http.Error(w, err.Error(), 400) // want "rawerror"
	} else if _, err := strconv.Atoi(r.FormValue("count")); err != nil {
		http.Error(w, "count must be a number", 400)
	} else {
		http.Error(w, shop.ErrShipped.Error(), 409)
	}
}
