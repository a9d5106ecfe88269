package forms

import (
	"net/http"

	"example.com/cases/shop"
)

func stub(w http.ResponseWriter, r *http.Request) { http.Error(w, shop.Save().Error(), 500) }
