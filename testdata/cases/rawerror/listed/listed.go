// Package listed sends the text of sentinels that a table or a mapper has picked.
package listed

import (
	"database/sql"
	"errors"
	"net/http"
)

var (
	db                   *sql.DB
	ErrGone, ErrInternal = errors.New("gone"), errors.New("internal error")
	statuses             = map[error]int{ErrGone: 410}
)

func Ranged(w http.ResponseWriter, err error) {
	for target, status := range statuses {
		if errors.Is(err, target) {
			http.Error(w, target.Error(), status)
			return
		}
	}
}

func LookedUp(w http.ResponseWriter, _ *http.Request) {
	err := db.Ping()
	if status, ok := statuses[err]; ok {
		http.Error(w, err.Error(), status)
		return
	}
	http.Error(w, err.Error(), 500) // want "rawerror"
}

func public(err error) (int, error) {
	if errors.Is(err, sql.ErrNoRows) {
		return 410, ErrGone
	}
	return 500, ErrInternal
}

func Mapped(w http.ResponseWriter, _ *http.Request) {
	if err := db.Ping(); err != nil {
		status, safe := public(err)
		http.Error(w, safe.Error(), status)
	}
}

func Counted(w http.ResponseWriter, _ *http.Request) {
	counts := map[error]int{}
	counts[db.Ping()]++
	for err := range counts {
		http.Error(w, err.Error(), 500) // want "rawerror"
		return
	}
}
