// Package storedvariable keeps the text of a background job's error in package-level variables.
package storedvariable

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"net/http"
)

var (
	state    = "starting"
	failures = map[string]string{}
	notes    = map[string]string{}
	banner   string
)

func Poll(db *sql.DB) {
	state, banner, notes["owner"] = "ready", "welcome", "the night shift"
	if err := db.Ping(); err != nil {
		state = "down: " + err.Error()
		failures["database"] = err.Error()
		notes["last"] = err.Error()
	}
}

func State(w http.ResponseWriter, _ *http.Request) {
	fmt.Fprintln(w, state) // want "rawerror"
}

func Failures(w http.ResponseWriter, _ *http.Request) {
	json.NewEncoder(w).Encode(failures) // want "rawerror"
}

func Owner(w http.ResponseWriter, _ *http.Request) { fmt.Fprintln(w, banner, notes["owner"]) }
