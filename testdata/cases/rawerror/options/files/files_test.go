package files

import (
	"net/http"

	"example.com/cases/shop"
)

func fake(w http.ResponseWriter, r *http.Request) {
	http.Error(w, shop.Save().Error(), 500) // want "rawerror"
}
