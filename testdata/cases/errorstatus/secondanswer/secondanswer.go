// Package secondanswer sends a whole error after another body. That status is no afterthought to the first.
package secondanswer

import (
	"encoding/json"
	"net/http"

	"example.com/cases/shop"
)

func Save(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("id") == "" {
		json.NewEncoder(w).Encode(map[string]string{"error": "no id"})
	}
	if shop.Save() != nil {
		http.Error(w, "cannot save", 500)
	}
}
