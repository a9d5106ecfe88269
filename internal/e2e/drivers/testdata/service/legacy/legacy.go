package legacy

import (
	"net/http"

	"example.com/service/domain"
)

func Old(w http.ResponseWriter, r *http.Request) {
	if err := domain.Load(); err != nil {
		http.Error(w, err.Error(), 500) // want `\(rawerror\)$`
	}
}
