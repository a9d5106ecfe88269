package neighbours

import (
	"net/http"
	"os"
)

func (s *server) Clear(w http.ResponseWriter, r *http.Request) {
	if err := os.RemoveAll("drafts"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func Reset(w http.ResponseWriter, r *http.Request) {
	if err := os.RemoveAll("drafts"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	if err := os.Mkdir("drafts", 0o700); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}
