package rawerror

import (
	"fmt"
	"net/http"
)

func LastUse(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, fmt.Sprintf("cannot save the order: %v", err), 500)
	}
}
