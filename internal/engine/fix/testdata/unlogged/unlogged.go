package unlogged

import (
	"net/http"
	"os"
)

func Remove(w http.ResponseWriter, r *http.Request) {
	if err := os.RemoveAll("drafts"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}
