package api

import (
	"net/http"

	"example.com/cases/unmappedcode/nomapper/billing"
)

func Charge(w http.ResponseWriter, r *http.Request) {
	if billing.Charge() != nil {
		w.WriteHeader(500)
	}
}
