// Package plain has failures that net/http answers with 200.
package plain

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"log"
	"net/http"
	"os"
)

var db *sql.DB

func Routes(mux *http.ServeMux) {
	mux.HandleFunc("DELETE /", remove)
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		if r.Method == http.MethodGet {
			show(w, r)
		} else {
			w.WriteHeader(http.StatusMethodNotAllowed)
		}
	})
}

func remove(_ http.ResponseWriter, _ *http.Request) {
	if _, err := db.Exec("delete from orders"); err != nil {
		log.Print(err)
		return // want `when \(\*DB\).Exec fails, the client gets an empty 200`
	}
}

func show(w http.ResponseWriter, _ *http.Request) {
	page, err := os.ReadFile("orders")
	if err != nil || len(page) == 0 {
		return // want "when os.ReadFile fails"
	}
	w.Write(page)
}

func Document(w http.ResponseWriter, _ *http.Request) {
	if err := db.Ping(); err != nil {
		json.NewEncoder(w).Encode(map[string]string{"error": "no database"}) // want "this body with 200"
		return
	}
	fmt.Fprint(w, "ok")
}

func Words(w http.ResponseWriter, _ *http.Request) {
	if err := db.Ping(); err != nil {
		db.Exec("insert into outages default values")
		w.Write([]byte("no database")) // want "this body with 200"
		return
	}
	fmt.Fprint(w, "ok")
}

func Text(w http.ResponseWriter, _ *http.Request) {
	if err := db.Ping(); err != nil {
		fmt.Fprintf(w, "failed: %v", err) // want "this body with 200"
	} else {
		fmt.Fprint(w, "ok")
	}
}

func RunsOff(w http.ResponseWriter, _ *http.Request) {
	if err := db.Ping(); err != nil { // want "an empty 200"
		log.Print(err)
	} else {
		fmt.Fprint(w, "ok")
	}
}

func LeftOver(w http.ResponseWriter, _ *http.Request) {
	if err := db.QueryRow("select 1").Scan(); err != nil {
		if err == sql.ErrNoRows {
			w.WriteHeader(http.StatusNotFound)
			return
		}
		log.Print(err)
		return // want "an empty 200"
	}
	fmt.Fprint(w, "ok")
}

func Guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, err := r.Cookie("session"); err != nil {
			return // want "an empty 200"
		}
		next.ServeHTTP(w, r)
	})
}
