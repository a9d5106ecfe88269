// This service must stay silent: no error is made of a country's constant, so that is data.
package main

import (
	"example.com/cases/unmappedcode/countrycode/ship"
	"net/http"
)

func main() {
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if ship.To(ship.CountryCode(r.FormValue("c"))) != nil {
			w.WriteHeader(422)
		}
	})
}
