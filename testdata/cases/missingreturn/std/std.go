// Package std goes on, or stops, after an error on net/http.
package std

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"io"
	"log"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"example.com/cases/shop"
)

func SecondResponse(w http.ResponseWriter, r *http.Request) {
	order, err := shop.Find(r.PathValue("id"))
	if err != nil {
		http.NotFound(w, r) // want "missingreturn"
	}
	json.NewEncoder(w).Encode(order)
}

func SecondError(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		http.Error(w, "empty", 400) // want "missingreturn"
	}
	http.Error(w, "not implemented", 501)
}

func PreventedWork(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Authorization") == "" {
		w.WriteHeader(http.StatusUnauthorized) // want "missingreturn"
	}
	shop.Save()
}

func Redirected(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		http.Error(w, "failed", 500) // want "missingreturn"
	}
	http.Redirect(w, r, "/", http.StatusSeeOther)
}

func BreakLeavesOnlyTheSwitch(w http.ResponseWriter, r *http.Request) {
	switch r.Method {
	case http.MethodGet:
	default:
		http.Error(w, "use GET", 405) // want "missingreturn"
		break
	}
	io.WriteString(w, "ok")
}

func ReturnLeavesOnlyTheClosure(w http.ResponseWriter, r *http.Request) {
	check := func() {
		if r.ContentLength == 0 {
			http.Error(w, "empty", 400)
			return
		}
	}
	check() // want "missingreturn"
	io.WriteString(w, "ok")
}

func ContinueInALoop(w http.ResponseWriter, r *http.Request) {
	for _, id := range r.URL.Query()["id"] {
		if id == "" {
			http.Error(w, "empty id", 400) // want "missingreturn"
			continue
		}
	}
	w.WriteHeader(http.StatusNoContent)
}

func ReturnFromAnIterator(w http.ResponseWriter, r *http.Request) {
	for id := range strings.SplitSeq(r.FormValue("ids"), ",") {
		if id == "" {
			http.Error(w, "empty id", 400)
			return
		}
	}
	w.WriteHeader(http.StatusNoContent)
}

func BodyBelongsToTheError(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		w.WriteHeader(400)
		io.WriteString(w, "empty")
		io.WriteString(w, "\n")
		return
	}
	io.WriteString(w, "ok")
}

func StatusThenSharedBody(w http.ResponseWriter, r *http.Request) {
	health := map[string]string{"database": "up"}
	if shop.DB.Ping() != nil {
		health["database"] = "down"
		w.WriteHeader(http.StatusServiceUnavailable)
	}
	json.NewEncoder(w).Encode(health)
}

func SharedReturn(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		if errors.Is(err, sql.ErrNoRows) {
			http.NotFound(w, r)
		} else {
			http.Error(w, "failed", 500)
		}
		return
	}
	io.WriteString(w, "ok")
}

func LastStatement(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		http.Error(w, "failed", 500)
	}
}

var (
	failures atomic.Int64
	lock     sync.Mutex
)

func CleanUp(w http.ResponseWriter, r *http.Request) {
	start := time.Now()
	ctx, cancel := context.WithCancel(r.Context())
	tx, _ := shop.DB.BeginTx(ctx, nil)
	lock.Lock()
	if err := shop.Save(); err != nil {
		http.Error(w, "failed", 500)
		failures.Add(1)
		tx.Rollback()
		slog.Error("save", "err", err.Error())
	}
	lock.Unlock()
	cancel()
	r.Body.Close()
	log.Printf("%s took %v", r.URL.String(), time.Since(start))
}

func WorkBeforeTheReturn(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Authorization") == "" {
		http.Error(w, "denied", 401)
		shop.DB.Exec("insert into audit values ('denied')")
		return
	}
	io.WriteString(w, "ok")
}

func Panics(w http.ResponseWriter, r *http.Request) {
	if shop.Save() != nil {
		http.Error(w, "failed", 500)
		panic(http.ErrAbortHandler)
	}
	io.WriteString(w, "ok")
}

func Exits(w http.ResponseWriter, r *http.Request) {
	if err := shop.Save(); err != nil {
		http.Error(w, "failed", 500)
		log.Fatal(err)
	}
	io.WriteString(w, "ok")
}

func GuardedByAFlag(w http.ResponseWriter, r *http.Request) {
	failed := false
	for _, id := range r.URL.Query()["id"] {
		if id == "" && !failed {
			http.Error(w, "empty id", 400)
			failed = true
		}
	}
	if !failed {
		w.WriteHeader(http.StatusAccepted)
	}
}

func SameConditionTwice(w http.ResponseWriter, r *http.Request) {
	err := shop.Save()
	if err != nil {
		http.Error(w, "failed", 500)
	}
	if err == nil {
		io.WriteString(w, "ok")
	}
}

func Recover(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if recover() != nil {
				http.Error(w, "failed", 500)
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func NextAsAFunction(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {
	if _, _, ok := r.BasicAuth(); !ok {
		http.Error(w, "denied", 401) // want "missingreturn"
	}
	next(w, r)
}
