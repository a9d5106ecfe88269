// Package dependency answers through a helper module that it requires at a version.
package dependency

import (
	"net/http"

	"example.com/cases/shop"
	"example.com/httpkit"
)

func Create(w http.ResponseWriter, r *http.Request) {
	var order shop.Order
	if err := httpkit.Decode(r, &order); err != nil {
		httpkit.Problem(w, 400, err.Error())
	} else if err := shop.Save(); err != nil {
		httpkit.Problem(w, 500, err.Error()) // want "rawerror"
	} else if err := shop.Save(); err != nil {
		httpkit.JSON(w, 500, map[string]string{"error": err.Error()}) // want "rawerror"
	} else if err := shop.Save(); err != nil {
		httpkit.Conceal(w, err)
	} else if err := shop.Save(); err != nil {
		httpkit.Sift(w, err)
	}
}
