// Package withheld has helpers that send a fixed text in place of a 5xx's.
package withheld

import (
	"database/sql"
	"net/http"
	"strconv"
)

var db *sql.DB

func fail(w http.ResponseWriter, status int, err error) {
	if status >= 500 {
		http.Error(w, "internal error", status)
		return
	}
	http.Error(w, err.Error(), status)
}

func replace(w http.ResponseWriter, status int, err error) {
	text := err.Error()
	if status == http.StatusInternalServerError {
		text = "internal error"
	}
	http.Error(w, text, status)
}

func say(w http.ResponseWriter, status int, text string) {
	if status >= 500 {
		text = "internal error"
	}
	http.Error(w, text, status)
}

func relay(w http.ResponseWriter, status int, text string) { say(w, status, text) }

// clip tests another number, so it hides nothing.
func clip(w http.ResponseWriter, size int, text string) {
	if size >= 500 {
		return
	}
	http.Error(w, text, 500)
}

func Show(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(r.FormValue("id")); err != nil {
		fail(w, 400, err)
		return
	}
	switch err := db.Ping(); r.FormValue("way") {
	case "fail":
		fail(w, 500, err)
	case "replace":
		replace(w, 500, err)
	case "say":
		say(w, 503, err.Error())
	case "relay":
		relay(w, 500, err.Error())
	case "conflict":
		say(w, 409, err.Error()) // want "rawerror"
	case "clip":
		clip(w, 10, err.Error()) // want "rawerror"
	}
}
