// Package generated shows that generated code is followed, though it gets no findings.
package generated

import (
	"net/http"

	"example.com/cases/shop"
)

func Handle(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		sendText(w, err.Error()) // want "rawerror"
	}
}
