package plain

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	stdlog "log"
	"net/http"
	"runtime/debug"
	"strconv"

	"example.com/cases/store"
)

var stock = 1

func Texts(w http.ResponseWriter, r *http.Request) {
	if _, err := strconv.Atoi(r.FormValue("n")); err != nil {
		http.Error(w, "bad n: "+err.Error(), http.StatusBadRequest) // about the input
		return
	}
	_, err := store.Load(r.FormValue("id"))
	if errors.Is(err, store.ErrNotFound) {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	if err != nil {
		http.Error(w, fmt.Sprintf("cannot load %s: %v", r.FormValue("id"), err), 502)
		return
	}
	if err := store.Delete("a"); err != nil {
		stdlog.Print(err)
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	if err := store.Delete("b"); err != nil {
		text := "cannot delete: " + err.Error()
		http.Error(w, text, http.StatusInternalServerError)
		return
	}
	http.NotFound(w, r)
}

func Pieces(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json") // for the success too
	if err := store.Delete("a"); err != nil {
		// A comment above.
		w.Header().Set("Retry-After", "5")
		w.WriteHeader(http.StatusServiceUnavailable) // and one beside
		fmt.Fprintf(w, "try later: %v\n", err)
		return
	}
	if stock > 1 {
		w.Header().Set("Content-Type", "text/plain")
		w.WriteHeader(http.StatusGone)
		_, _ = io.WriteString(w, "gone\n")
		return
	}
	if stock > 2 {
		body, err := json.Marshal(map[string]any{"error": "too many", "ok": false})
		if err != nil {
			return
		}
		w.WriteHeader(http.StatusTooManyRequests)
		if _, err := w.Write(body); err != nil {
			stdlog.Print(err)
		}
		return
	}
	if stock > 3 {
		w.WriteHeader(http.StatusForbidden)
		w.Write([]byte(`{"error": "not yours"}`))
		return
	}
	w.Write([]byte("{}"))
}

func RunsOn(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodDelete {
		http.Error(w, "use DELETE", http.StatusMethodNotAllowed)
	}
	_ = store.Delete("a")
	w.WriteHeader(http.StatusNoContent)
}

func Silent(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func Unmarked(w http.ResponseWriter, r *http.Request) {
	var order struct{ ID string }
	if err := json.NewDecoder(r.Body).Decode(&order); err != nil {
		json.NewEncoder(w).Encode(map[string]string{"error": err.Error()})
		return
	}
	json.NewEncoder(w).Encode(order)
}

func Recover(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if value := recover(); value != nil {
				http.Error(w, fmt.Sprintf("panic: %v\n%s", value, debug.Stack()), 500)
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func OwnProblem(w http.ResponseWriter, r *http.Request) {
	if err := store.Delete("a"); err != nil {
		w.Header().Set("Content-Type", "application/problem+json")
		w.WriteHeader(http.StatusBadGateway)
		json.NewEncoder(w).Encode(map[string]any{"type": "/problems/store", "title": "The store failed", "status": 500, "detail": err.Error()})
		return
	}
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(http.StatusGone)
	json.NewEncoder(w).Encode(map[string]any{"type": "/problems/gone", "title": "Deleted", "status": 404, "detail": "It is gone."})
}
