package strict

import (
	"encoding/json"
	"net/http"
	"time"

	"example.com/cases/rfc"
)

func Handle(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(410)
	if r.ProtoMajor == 2 {
		json.NewEncoder(w).Encode(map[string]any{"type": "/problems/gone", "title": "Gone", "status": 410}) // want "timestamp.*problemshape"
		return
	}
	json.NewEncoder(w).Encode(map[string]any{
		"type": "/problems/gone", "title": "Gone", "status": 410, "detail": "It is gone.", "instance": r.URL.Path,
		"code": "ORDER_GONE", "timestamp": time.Now(), "trace_id": r.Header.Get("X-Trace"),
	})
}
