// Package latehealth writes its report before the status of the failure that it reports.
package latehealth

import (
	"database/sql"
	"encoding/json"
	"net/http"
)

var db *sql.DB

func H(w http.ResponseWriter, r *http.Request) {
	err := db.Ping()
	json.NewEncoder(w).Encode(map[string]bool{"healthy": err == nil})
	if err != nil {
		w.WriteHeader(503) // want "errorstatus"
	}
}
