package rawerror

import (
	"errors"
	"fmt"
	"io/fs"
	"net/http"
)

func If(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil && errors.Is(err, ErrGone) {
		http.Error(w, err.Error(), http.StatusGone)
	}
}

func Switch(w http.ResponseWriter, r *http.Request) {
	switch err := save("a"); {
	case errors.Is(err, ErrGone):
		http.Error(w, "sorry, "+err.Error(), http.StatusGone)
	case errors.Is(err, fs.ErrExist):
		http.Error(w, fmt.Sprintf("sorry, %v", err), http.StatusConflict)
	}
}
