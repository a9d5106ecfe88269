// Package looppasses: the error's text reaches the response after six turns of the loop, and is reported.
package looppasses

import (
	"net/http"
	"os"
)

func Handle(w http.ResponseWriter, r *http.Request) {
	var a, b, c, d, e, f string
	for range 10 {
		a, b, c, d, e, f = b, c, d, e, f, os.Remove("x").Error()
	}
	http.Error(w, a, 500) // want "rawerror"
}
