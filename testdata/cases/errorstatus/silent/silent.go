// Package silent has returns after an error that are right.
package silent

import (
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"net/http"
	"os"
)

var db *sql.DB

func Streams(w http.ResponseWriter, _ *http.Request) {
	for {
		line, err := os.ReadFile("events")
		if err != nil {
			return
		}
		if _, err := w.Write(line); err != nil {
			return
		}
	}
}

func Hijacks(w http.ResponseWriter, _ *http.Request) {
	conn, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	if err := db.Ping(); err != nil {
		return
	}
	conn.Close()
}

func reachable(w http.ResponseWriter) error {
	err := db.Ping()
	if err != nil {
		w.WriteHeader(http.StatusServiceUnavailable)
	}
	return err
}

func Answered(w http.ResponseWriter, r *http.Request) {
	if err := reachable(w); err != nil {
		return
	}
	if err := r.Context().Err(); err != nil {
		return
	}
	fmt.Fprint(w, "ok")
}

func FallsBack(w http.ResponseWriter, r *http.Request) {
	if _, err := r.Cookie("name"); err != nil {
		w.Write([]byte("Hello, stranger"))
		return
	}
	list, err := os.ReadFile("list")
	if err != nil {
		log.Print(err)
		w.Write([]byte("[]"))
		return
	}
	w.Write(list)
}

func AlreadyGone(w http.ResponseWriter, _ *http.Request) {
	if err := os.Remove("draft"); err != nil {
		if errors.Is(err, fs.ErrNotExist) {
			return
		}
		w.WriteHeader(http.StatusInternalServerError)
		return
	}
	fmt.Fprint(w, "removed")
}

func Deferred(w http.ResponseWriter, _ *http.Request) {
	var err error
	defer func() {
		if err != nil {
			w.WriteHeader(http.StatusInternalServerError)
		}
	}()
	if err = db.Ping(); err != nil {
		return
	}
	fmt.Fprint(w, "ok")
}

func page(w http.ResponseWriter, _ *http.Request) {
	text, err := os.ReadFile("404.html")
	if err != nil {
		return
	}
	w.Write(text)
}

func NotFound(w http.ResponseWriter, r *http.Request) {
	w.WriteHeader(http.StatusNotFound)
	page(w, r)
}

func RenewCookie(w http.ResponseWriter, r *http.Request) {
	cookie, err := r.Cookie("session")
	if err != nil {
		return
	}
	http.SetCookie(w, cookie)
}
