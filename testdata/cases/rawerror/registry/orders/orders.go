package orders

import (
	"net/http"

	"example.com/cases/shop"
)

func Cancel(w http.ResponseWriter, r *http.Request) error  { return shop.Cancel(new(shop.Order)) }
func Reserve(w http.ResponseWriter, r *http.Request) error { return shop.Reserve(4) }
