// The test writes a baseline, and only then lets in the lines that are marked NEW.
package frozen

import (
	"net/http"

	"example.com/service/domain"
)

func Old(w http.ResponseWriter, r *http.Request) {
	//NEW if r.Method != "GET" {
	//NEW 	http.Error(w, "Use GET.", 405) // want `\(contenttype\)$`
	//NEW 	return
	//NEW }
	if err := domain.Load(); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
