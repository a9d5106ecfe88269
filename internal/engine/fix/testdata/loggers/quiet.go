package loggers

import (
	"net/http"
	"os"
)

func AsTheOtherFiles(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
