// Package lasterror gets one finding for each missing return.
package lasterror

import (
	"database/sql"
	"net/http"
	"strconv"
)

var db *sql.DB

func id(w http.ResponseWriter, r *http.Request) (int, error) {
	n, err := strconv.Atoi(r.PathValue("id"))
	if err != nil {
		w.WriteHeader(http.StatusBadRequest)
		return 0, err
	}
	return n, nil
}

func One(w http.ResponseWriter, r *http.Request) {
	n, err := id(w, r)
	if err != nil {
		http.Error(w, "no such id", http.StatusBadRequest) // want "goes on to call"
	}
	db.Exec("delete from orders where id = ?", n)
}

func Two(w http.ResponseWriter, r *http.Request) {
	if r.FormValue("a") == "" {
		http.Error(w, "no a", http.StatusBadRequest) // want "goes on to call"
	}
	if r.FormValue("b") == "" {
		http.Error(w, "no b", http.StatusBadRequest) // want "goes on to call"
	}
	db.Exec("delete from orders")
}
