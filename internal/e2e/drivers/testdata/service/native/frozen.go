package native

import (
	"C"
	"net/http"

	"example.com/service/domain"
)

func Frozen(w http.ResponseWriter, r *http.Request) {
	if err := domain.Load(); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
