// Package answers marks each response at the call that sets its status, and each overrun at the call that fails.
package answers

import (
	"database/sql"
	"encoding/json"
	"io"
	"net/http"
)

var db *sql.DB

func InOrder(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/csv")
	w.WriteHeader(201) // want "^201 as text/csv$"
	io.WriteString(w, "a,b")
}

func LateHeader(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(404) // want "^error 404, too late for text/csv$"
	w.Header().Set("Content-Type", "text/csv")
}

func NoStatus(w http.ResponseWriter, r *http.Request) {
	io.WriteString(w, "ok") // want "^no status$"
}

func OneForEachPath(w http.ResponseWriter, r *http.Request) {
	status := 200
	if db.Ping() != nil {
		status = 503
	}
	w.WriteHeader(status) // want "^200$" "^error 503$"
}

func reply(w http.ResponseWriter, status int, pretty bool, body any) {
	if pretty {
		w.Header().Set("Content-Type", "text/plain")
	}
	w.WriteHeader(status) // want "^some status$" "^some status as text/plain$"
	json.NewEncoder(w).Encode(body)
}

// The arguments fill in the status, and rule out one of the helper's traces.
func Spliced(w http.ResponseWriter, r *http.Request) {
	reply(w, 410, true, "gone") // want "^error 410 as text/plain$"
}

func ErrorByItsBody(w http.ResponseWriter, status int) {
	w.WriteHeader(status) // want "^error some status$"
	json.NewEncoder(w).Encode(map[string]string{"error": "no"})
}

func allowed(w http.ResponseWriter, r *http.Request) bool {
	if r.Header.Get("Role") != "admin" {
		http.Error(w, "denied", 403) // want "^error 403 as text/plain$"
		return false
	}
	return true
}

func SignalIgnored(w http.ResponseWriter, r *http.Request) {
	allowed(w, r) // want "^error 403 as text/plain$" "^overruns into work$"
	db.Exec("delete from orders")
}

func SignalHeeded(w http.ResponseWriter, r *http.Request) {
	if !allowed(w, r) { // want "^error 403 as text/plain$"
		return
	}
	db.Exec("delete from orders")
}

func OnlyAfterTheError(w http.ResponseWriter, r *http.Request) {
	if !allowed(w, r) { // want "^error 403 as text/plain$"
		db.Exec("insert into refusals default values")
	}
}

func GravestWins(w http.ResponseWriter, r *http.Request, next http.Handler) {
	http.Error(w, "denied", 403) // want "^error 403 as text/plain$"
	http.Error(w, "failed", 500) // want "^overruns into the next handler$"
	next.ServeHTTP(w, r)
}
