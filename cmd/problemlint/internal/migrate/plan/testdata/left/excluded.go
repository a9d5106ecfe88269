package left

import "net/http"

func Excluded(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodGet {
		gone(w)
		return
	}
	http.Error(w, "excluded", http.StatusBadRequest)
}
