package require

import (
	"encoding/json"
	"net/http"

	"example.com/cases/rfc"
)

func Handle(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(410)
	if r.ProtoMajor == 2 {
		json.NewEncoder(w).Encode(map[string]any{"type": "/problems/gone", "title": "Gone", "status": 410}) // want "code.*problemshape"
	} else {
		json.NewEncoder(w).Encode(map[string]any{"type": "/problems/gone", "title": "Gone", "status": 410, "code": "GONE"})
	}
}
