// Package storedappend keeps a list that only ever gains errors' text.
package storedappend

import (
	"database/sql"
	"encoding/json"
	"net/http"
)

var db *sql.DB

type Sync struct{ failures []string }

func (s *Sync) Run() {
	if err := db.Ping(); err != nil {
		s.failures = append(s.failures, err.Error())
	}
}

func (s *Sync) H(w http.ResponseWriter, r *http.Request) {
	json.NewEncoder(w).Encode(s.failures) // want "rawerror"
}
