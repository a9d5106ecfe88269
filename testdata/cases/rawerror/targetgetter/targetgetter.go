// Package targetgetter sends the target of errors.As, which a getter returns.
package targetgetter

import (
	"database/sql"
	"errors"
	"net/http"
	"strconv"
)

var db *sql.DB

type Trusted struct {
	Err    error
	Status int
}

func (t *Trusted) Error() string { return t.Err.Error() }

func GetTrusted(err error) *Trusted {
	var t *Trusted
	if !errors.As(err, &t) {
		return nil
	}
	return t
}

func Write(w http.ResponseWriter, err error) {
	if t := GetTrusted(err); t != nil {
		http.Error(w, t.Error(), t.Status)
		return
	}
	w.WriteHeader(500)
}

func show(r *http.Request) error {
	if _, err := strconv.Atoi(r.FormValue("id")); err != nil {
		return &Trusted{err, 400}
	}
	return db.Ping()
}

func H(w http.ResponseWriter, r *http.Request) {
	if err := show(r); err != nil {
		Write(w, err)
	}
}
