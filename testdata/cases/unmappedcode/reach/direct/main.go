package main

import (
	"errors"
	"net/http"

	"example.com/cases/unmappedcode/reach/shop"
)

func main() { // want "gives shop.Missing, shop.Denied and shop.Locked a.*unmappedcode"
	http.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		if shop.Find() != nil || shop.Cancel(shop.Order{}) != nil {
			w.WriteHeader(500)
		} else if errors.As(shop.Remove(), new(shop.AbsentError)) {
			w.WriteHeader(404)
		}
	})
}
