package native

import (
	"C"
	"net/http"

	"example.com/service/domain"
)

//problemlint:ignore contenttype directives survive cgo
func Native(w http.ResponseWriter, r *http.Request) {
	if err := domain.Load(); err != nil {
		//NEW http.Error(w, err.Error(), 500) // want `\(rawerror\)$`
		return
	}
}
