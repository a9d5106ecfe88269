// Package purge undoes a failed upload after its error, through a helper that does not always answer.
package purge

import (
	"database/sql"
	"net/http"
)

type exchange struct{ w http.ResponseWriter }

func (x exchange) fail(status int) {
	if x.w != nil {
		http.Error(x.w, "failed", status)
	}
}

var db *sql.DB

func Upload(w http.ResponseWriter, r *http.Request) {
	x := exchange{w}
	if _, err := db.Exec("insert"); err != nil {
		x.fail(500)
		db.Exec("delete")
		return
	}
	if r.FormValue("publish") == "" {
		x.fail(400) // want "missingreturn"
	}
	db.Exec("publish")
}
